; The Windows installer. It installs for one user, so it needs no administrator.
; windows.py defines VERSION, FILES, ICON, OUTPUT and REMOVAL, the steps that delete the installed files by name.

Unicode true
ManifestDPIAware true
RequestExecutionLevel user
SetCompressor lzma

!include LogicLib.nsh
!include MUI2.nsh

!define REGISTRY "Software\Microsoft\Windows\CurrentVersion\Uninstall\frpdesk"

Name "frpdesk"
BrandingText "frpdesk ${VERSION}"
OutFile "${OUTPUT}"
InstallDir "$LOCALAPPDATA\Programs\frpdesk"
InstallDirRegKey HKCU "${REGISTRY}" "InstallLocation"

!define MUI_ICON "${ICON}"
!define MUI_UNICON "${ICON}"
!define MUI_FINISHPAGE_RUN "$INSTDIR\frpdesk-window.exe"
!insertmacro MUI_PAGE_WELCOME
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE "English"

; Windows will not open a running program for writing, and would leave half of its files behind.
!macro RequireClosed PROGRAM
  ${If} ${FileExists} "$INSTDIR\${PROGRAM}"
    ClearErrors
    FileOpen $0 "$INSTDIR\${PROGRAM}" a
    ${If} ${Errors}
      MessageBox MB_ICONSTOP "frpdesk is running. Close it and try again." /SD IDOK
      Abort
    ${EndIf}
    FileClose $0
  ${EndIf}
!macroend

Section "Install"
  !insertmacro RequireClosed "frpdesk-window.exe"
  !insertmacro RequireClosed "frpdesk.exe"
  ; Only an earlier version's own uninstaller knows its files.
  ${If} ${FileExists} "$INSTDIR\uninstall-frpdesk.exe"
    ExecWait '"$INSTDIR\uninstall-frpdesk.exe" /S _?=$INSTDIR'
  ${EndIf}

  SetOutPath "$INSTDIR"
  File /r "${FILES}"
  WriteUninstaller "$INSTDIR\uninstall-frpdesk.exe"

  SetOutPath "$DOCUMENTS" ; the folder that the shortcut starts in
  CreateShortcut "$SMPROGRAMS\frpdesk.lnk" "$INSTDIR\frpdesk-window.exe"

  WriteRegStr HKCU "${REGISTRY}" "DisplayName" "frpdesk"
  WriteRegStr HKCU "${REGISTRY}" "DisplayVersion" "${VERSION}"
  WriteRegStr HKCU "${REGISTRY}" "DisplayIcon" "$INSTDIR\frpdesk-window.exe"
  WriteRegStr HKCU "${REGISTRY}" "InstallLocation" "$INSTDIR"
  WriteRegStr HKCU "${REGISTRY}" "UninstallString" '"$INSTDIR\uninstall-frpdesk.exe"'
  WriteRegStr HKCU "${REGISTRY}" "QuietUninstallString" '"$INSTDIR\uninstall-frpdesk.exe" /S'
  WriteRegDWORD HKCU "${REGISTRY}" "NoModify" 1
  WriteRegDWORD HKCU "${REGISTRY}" "NoRepair" 1
SectionEnd

Section "Uninstall"
  !insertmacro RequireClosed "frpdesk-window.exe"
  !insertmacro RequireClosed "frpdesk.exe"
  !include "${REMOVAL}"
  Delete "$INSTDIR\uninstall-frpdesk.exe"
  RMDir "$INSTDIR"
  Delete "$SMPROGRAMS\frpdesk.lnk"
  DeleteRegKey HKCU "${REGISTRY}"
SectionEnd
