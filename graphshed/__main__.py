"""`python -m graphshed` is the `graphshed` command."""

from graphshed.cli import main

raise SystemExit(main())
