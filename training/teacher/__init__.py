"""Tunes the pretrained teacher: `python -m training.teacher --data DIR --work DIR`."""
