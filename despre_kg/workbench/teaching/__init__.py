"""Turns corrected readings into frames and words."""
