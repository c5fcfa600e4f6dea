"""What the report says, part by part, as blocks for `frpdesk.report.flow` to put on pages."""
