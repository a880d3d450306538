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
from training.parser.export import export
from training.parser.homographs import homograph_clauses, with_preposition_homographs
from training.parser.network import CLUES, LEARNED, Embedding, Network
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
            resources.vectors.shape[1] + LEARNED + CLUES,
            len(resources.tags),
            4,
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
        checkpoint, first, labelled = self._work / "checkpoint.pt", 0, []
        if checkpoint.exists():
            first, weights, optimizer = torch.load(checkpoint)
            self._modules.load_state_dict(weights)
            self._optimizer.load_state_dict(optimizer)
        dev_batches = self._encoder.batches(dev, 0)
        relabel = [round(share * epochs) for share in SELF_TRAINING_AT]
        for epoch in range(first, epochs):
            began = time.monotonic()
            if epoch in relabel or (epoch == first > relabel[0]):
                # The fit of the frames uses the first of these, which has not yet learnt
                # the treebank by heart.
                folder = self._work / ("early" if epoch == relabel[0] else "later")
                export(self.embedding, self.network, self._resources, folder)
                sample = random.Random(epoch).sample(
                    everyday, min(SELF_TRAINING_SAMPLE, len(everyday))
                )
                labelled = list(self_labelled(BuiltinParser(folder), sample))
            batches = self._encoder.batches(self._epoch(treebank, labelled, epoch), epoch)
            self._modules.train()
            for step, batch in enumerate(batches):
                done = epoch + (step + 1) / len(batches)
                self._step(batch, min(done * 4, 1, 1.25 * (1 - done / epochs) + 0.005))
            torch.save(
                (epoch + 1, self._modules.state_dict(), self._optimizer.state_dict()), checkpoint
            )
            log.info(
                "epoch %d: dev UAS %.2f on gold words, %d self-labelled, %.0f s",
                epoch + 1,
                self._attachment(dev_batches),
                len(labelled),
                time.monotonic() - began,
            )

    def _epoch(
        self, treebank: list[Sentence], labelled: list[Sentence], seed: int
    ) -> list[Sentence]:
        augmenter, picker = Augmenter(self._resources.paradigms, seed), random.Random(seed)
        short = [augmenter.everyday(s) for s in picker.choices(treebank, k=2 * CLAUSES)]
        short += map(augmenter.fragment, picker.choices(treebank, k=FRAGMENTS))
        if labelled:
            short += picker.choices(labelled, k=EVERYDAY)
            short += map(augmenter.everyday, picker.choices(labelled, k=2 * EVERYDAY_CHANGED))
            short += map(augmenter.fragment, picker.choices(labelled, k=3 * FRAGMENTS))
            paradigms = self._resources.paradigms
            short += homograph_clauses(treebank + labelled, paradigms, HOMOGRAPHS, seed)
            short += with_preposition_homographs(treebank + labelled, HOMOGRAPHS // 6, seed)
        return [augmenter.retyped(s, 0.06) for s in treebank] + [
            augmenter.retyped(s, 0.3) for s in short if s
        ]

    def _forward(self, batch: Batch) -> tuple[Tensor, ...]:
        return self.network(self.embedding(batch.rows.T, batch.clues.transpose(0, 1)))

    def _step(self, batch: Batch, rate: float) -> None:
        tags, kinds, arcs, as_dependent, as_head = self._forward(batch)
        labels = self.network.labels(as_dependent, as_head, batch.heads.clamp(min=0))
        loss = nll_loss(arcs.flatten(0, 1), batch.heads.flatten(), reduction="sum")
        for scores, gold in ((tags, batch.tags), (kinds, batch.name_kinds), (labels, batch.labels)):
            loss = loss + 0.7 * cross_entropy(scores.flatten(0, 1), gold.flatten(), reduction="sum")
        self._optimizer.zero_grad()
        (loss / BATCH_WORDS).backward()
        nn.utils.clip_grad_norm_(self.network.parameters(), 2.0, foreach=True)
        self._optimizer.param_groups[0]["lr"] = LEARNING_RATE * rate
        self._optimizer.step()

    @torch.no_grad()
    def _attachment(self, batches: list[Batch]) -> float:
        self._modules.eval()
        right = sum(int((self._forward(b)[2].argmax(-1) == b.heads).sum()) for b in batches)
        return 100 * right / sum(batch.heads.numel() for batch in batches)
