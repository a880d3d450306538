"""The options and the set-up that the two networks' commands share."""

import argparse
import logging

import torch


def start(parser: argparse.ArgumentParser) -> argparse.Namespace:
    """Add --threads and --float32, read the command line, and set up PyTorch and the log."""
    parser.add_argument("--threads", type=int, default=1)
    parser.add_argument("--float32", action="store_true", help="for a processor with no bfloat16")
    args = parser.parse_args()
    logging.basicConfig(format="%(message)s")
    logging.getLogger("training").setLevel(logging.INFO)
    torch.set_num_threads(args.threads)
    torch.set_flush_denormal(True)
    return args
