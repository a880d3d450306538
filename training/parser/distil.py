"""Teaches a narrow, fast network to give the scores of the trained one. Resumes like `train`."""

import logging
import random
import time
from pathlib import Path

import torch
from torch import Tensor
from torch.nn.functional import kl_div

from despre_kg.parsing.wordforms import WordForms
from training.parser.augment import Augmenter, Sentence
from training.parser.batches import Batch, Encoder
from training.parser.checkpoints import resume, save_checkpoint
from training.parser.network import STUDENT, Network
from training.parser.pruning import prune_into
from training.parser.resources import Resources
from training.parser.train import Trainer, attachment, labelled_epoch, tree_loss, update
from training.parser.unlabelled import Unlabelled

log = logging.getLogger(__name__)

LEARNING_RATE = 2.5e-3
TEMPERATURE = 2.0
TREES = 0.5  # the weight of a known tree, beside the teacher's scores
RETYPED = 0.12  # of the unlabelled sentences lose their capitals or accents


class Distiller:
    """The student shares the teacher's word embedding, which stays as it is."""

    def __init__(self, teacher: Trainer, resources: Resources, work: Path) -> None:
        torch.manual_seed(0)
        self._trainer, self._resources, self._work = teacher, resources, work
        self._encoder = Encoder(resources)
        self._embedding, self._teacher = teacher.embedding, teacher.network.eval()
        inputs, tags = self._teacher.root.shape[-1], resources.tags
        self.network = Network(STUDENT, inputs, len(tags), len(resources.labels))
        self._is_name = torch.tensor([tag.startswith("PROPN") for tag in tags])
        self._optimizer = torch.optim.AdamW(
            self.network.parameters(), betas=(0.9, 0.98), weight_decay=0.01, fused=True
        )

    def run(
        self,
        treebank: list[Sentence],
        texts: dict[str, list[str]],
        dev: list[Sentence],
        epochs: int,
    ) -> None:
        """Train for `epochs` in all."""
        checkpoint = self._work / "student.pt"
        first = resume(checkpoint, self.network, self._optimizer)
        if not first:
            samples = self._encoder.batches(treebank, 0)[:40]
            prune_into(self.network, self._teacher, [self._words(b, False) for b in samples])
        if first >= epochs:
            return
        everyday = self._trainer.self_labelled(texts["tatoeba"], "later", epochs)
        unlabelled = Unlabelled(texts, treebank, WordForms(self._resources.form_arrays))
        dev_batches, paradigms = self._encoder.batches(dev, 0), self._resources.paradigms
        for epoch in range(first, epochs):
            began, seed = time.monotonic(), 1000 + epoch
            retyped = Augmenter(paradigms, seed).retyped
            raw = [retyped(sentence, RETYPED) for sentence in unlabelled.draw(seed)]
            trees = labelled_epoch(treebank, everyday, paradigms, seed)
            batches = [(batch, False) for batch in self._encoder.batches(raw, seed)]
            batches += [(batch, True) for batch in self._encoder.batches(trees, seed)]
            random.Random(seed).shuffle(batches)
            for step, (batch, has_trees) in enumerate(batches):
                done = epoch + (step + 1) / len(batches)
                rate = min(done * 20, 1, 1.15 * (1 - done / epochs) + 0.003)
                loss = self._loss(batch, has_trees)
                update(self._optimizer, self.network, loss, LEARNING_RATE * rate)
            save_checkpoint(checkpoint, epoch + 1, self.network, self._optimizer)
            log.info(
                "student, epoch %d: dev UAS %.2f on gold words, %.0f s",
                epoch + 1,
                attachment(self._embedding, self.network, dev_batches),
                time.monotonic() - began,
            )

    @torch.no_grad()
    def _words(self, batch: Batch, with_dropout: bool) -> Tensor:
        return self._embedding.train(with_dropout).of(batch.rows, batch.clues)

    def _loss(self, batch: Batch, has_trees: bool) -> Tensor:
        """Trees come back in every epoch, so they need dropout; raw text is always new."""
        words = self._words(batch, has_trees)
        with torch.no_grad():
            tags, kinds, arcs, *halves = self._teacher(words)
            heads = torch.where(batch.heads >= 0, batch.heads, arcs.argmax(-1))
            labels = self._teacher.labels(halves[0], halves[1], heads)
        own = self.network.train(has_trees)(words)
        own_labels = self.network.labels(own[3], own[4], heads)
        names = self._is_name[tags.argmax(-1)]
        pairs = ((own[0], tags), (own[1][names], kinds[names]), (own_labels, labels))
        loss = _divergence(own[2], arcs) + 0.6 * sum(_divergence(*pair) for pair in pairs)
        if has_trees:
            loss = loss + TREES * tree_loss(batch, own[0], own[1], own[2], own_labels)
        return loss


def _divergence(student: Tensor, teacher: Tensor) -> Tensor:
    softened, target = ((x / TEMPERATURE).log_softmax(-1) for x in (student, teacher))
    return TEMPERATURE * kl_div(softened, target, reduction="sum", log_target=True)
