"""Figures as SVG, and what is converted from it."""
