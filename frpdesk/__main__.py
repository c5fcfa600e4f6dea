"""``python -m frpdesk``."""

import sys

from frpdesk.cli import main

sys.exit(main())
