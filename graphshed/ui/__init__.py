"""The Streamlit side of the pages."""
