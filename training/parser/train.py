"""The training loop. It saves a checkpoint after every epoch and resumes from it."""

import logging
import random
import time
from pathlib import Path

import torch
from torch import Tensor, nn
from torch.nn.functional import cross_entropy, nll_loss

from despre_kg.parsing.builtin import BuiltinParser
from training.parser.augment import Augmenter, Sentence
from training.parser.batches import BATCH_WORDS, Batch, Encoder
from training.parser.checkpoints import resume, save_checkpoint
from training.parser.conjugation import Paradigm
from training.parser.export import export
from training.parser.homographs import homograph_clauses, with_preposition_homographs
from training.parser.network import CLUES, LEARNED, TEACHER, Embedding, Network
from training.parser.resources import Resources
from training.parser.selftrain import self_labelled

log = logging.getLogger(__name__)

LEARNING_RATE = 3e-3
SELF_TRAINING_AT = (0.25, 0.6)  # shares of the run after which everyday text is labelled anew
SELF_TRAINING_SAMPLE = 45_000
# Sentences added to the treebank in each epoch.
CLAUSES, FRAGMENTS, EVERYDAY, EVERYDAY_CHANGED, HOMOGRAPHS = 3500, 900, 3500, 4000, 2500


class Trainer:
    """Trains on the treebank, on everyday clauses made from it, and on self-labelled text."""

    def __init__(self, resources: Resources, work: Path) -> None:
        torch.manual_seed(0)
        self._resources, self._work, self._encoder = resources, work, Encoder(resources)
        self.embedding = Embedding(torch.from_numpy(resources.vectors))
        self.network = Network(
            TEACHER,
            resources.vectors.shape[1] + LEARNED + CLUES,
            len(resources.tags),
            len(resources.labels),
        )
        self._modules = nn.ModuleList([self.embedding, self.network])
        self._optimizer = torch.optim.AdamW(
            self._modules.parameters(),
            LEARNING_RATE,
            betas=(0.9, 0.95),
            weight_decay=0.02,
            fused=True,
        )

    def run(
        self, treebank: list[Sentence], everyday: list[str], dev: list[Sentence], epochs: int
    ) -> None:
        """Train for `epochs` in all."""
        checkpoint, labelled = self._work / "checkpoint.pt", []
        first = resume(checkpoint, self._modules, self._optimizer)
        dev_batches = self._encoder.batches(dev, 0)
        relabel = [round(share * epochs) for share in SELF_TRAINING_AT]
        for epoch in range(first, epochs):
            began = time.monotonic()
            if epoch in relabel or (epoch == first > relabel[0]):
                # The fit of the frames uses the first of these, which has not yet learnt
                # the treebank by heart.
                folder = "early" if epoch == relabel[0] else "later"
                labelled = self.self_labelled(everyday, folder, epoch)
            trees = labelled_epoch(treebank, labelled, self._resources.paradigms, epoch)
            batches = self._encoder.batches(trees, epoch)
            self._modules.train()
            for step, batch in enumerate(batches):
                done = epoch + (step + 1) / len(batches)
                rate = min(done * 4, 1, 1.25 * (1 - done / epochs) + 0.005)
                update(self._optimizer, self.network, self._loss(batch), LEARNING_RATE * rate)
            save_checkpoint(checkpoint, epoch + 1, self._modules, self._optimizer)
            log.info(
                "epoch %d: dev UAS %.2f on gold words, %d self-labelled, %.0f s",
                epoch + 1,
                attachment(self.embedding, self.network, dev_batches),
                len(labelled),
                time.monotonic() - began,
            )

    def self_labelled(self, everyday: list[str], folder: str, seed: int) -> list[Sentence]:
        """Export the network to a folder below the work folder, and let it label some text."""
        export(self.embedding, self.network, self._resources, self._work / folder)
        sample = random.Random(seed).sample(everyday, min(SELF_TRAINING_SAMPLE, len(everyday)))
        return list(self_labelled(BuiltinParser(self._work / folder), sample))

    def _loss(self, batch: Batch) -> Tensor:
        tags, kinds, arcs, *halves = self.network(self.embedding.of(batch.rows, batch.clues))
        labels = self.network.labels(halves[0], halves[1], batch.heads.clamp(min=0))
        return tree_loss(batch, tags, kinds, arcs, labels)


def labelled_epoch(
    treebank: list[Sentence], labelled: list[Sentence], paradigms: dict[str, Paradigm], seed: int
) -> list[Sentence]:
    """Return the treebank, with everyday sentences made from it and from self-labelled text."""
    augmenter, picker = Augmenter(paradigms, seed), random.Random(seed)
    short = [augmenter.everyday(s) for s in picker.choices(treebank, k=2 * CLAUSES)]
    short += map(augmenter.fragment, picker.choices(treebank, k=FRAGMENTS))
    if labelled:
        short += picker.choices(labelled, k=EVERYDAY)
        short += map(augmenter.everyday, picker.choices(labelled, k=2 * EVERYDAY_CHANGED))
        short += map(augmenter.fragment, picker.choices(labelled, k=3 * FRAGMENTS))
        short += homograph_clauses(treebank + labelled, paradigms, HOMOGRAPHS, seed)
        short += with_preposition_homographs(treebank + labelled, HOMOGRAPHS // 6, seed)
    return [augmenter.retyped(s, 0.06) for s in treebank] + [
        augmenter.retyped(s, 0.3) for s in short if s
    ]


def tree_loss(batch: Batch, tags: Tensor, kinds: Tensor, arcs: Tensor, labels: Tensor) -> Tensor:
    """Return the loss of a network's scores against a batch's trees."""
    loss = nll_loss(arcs.flatten(0, 1), batch.heads.flatten(), reduction="sum")
    for scores, gold in ((tags, batch.tags), (kinds, batch.name_kinds), (labels, batch.labels)):
        loss = loss + 0.7 * cross_entropy(scores.flatten(0, 1), gold.flatten(), reduction="sum")
    return loss


def update(optimizer: torch.optim.Optimizer, network: Network, loss: Tensor, rate: float) -> None:
    """Take one step down a batch's loss."""
    optimizer.zero_grad()
    (loss / BATCH_WORDS).backward()
    nn.utils.clip_grad_norm_(network.parameters(), 2.0, foreach=True)
    optimizer.param_groups[0]["lr"] = rate
    optimizer.step()


@torch.no_grad()
def attachment(embedding: Embedding, network: Network, batches: list[Batch]) -> float:
    """Return the percentage of words whose likeliest head is the right one."""
    embedding.eval()
    network.eval()
    found = [network(embedding.of(b.rows, b.clues))[2].argmax(-1) == b.heads for b in batches]
    return 100 * sum(int(right.sum()) for right in found) / sum(right.numel() for right in found)
