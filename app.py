"""GraphShed. Start it with `graphshed`, or with `streamlit run app.py`."""

from graphshed.ui.shell import show_frame

show_frame()
