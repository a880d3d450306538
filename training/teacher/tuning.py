"""The teacher's training loop. It saves a checkpoint after every round, and resumes from it."""

import logging
import random
import time
from collections.abc import Iterator, Mapping
from pathlib import Path

import torch
from torch import Tensor, nn
from torch.nn.functional import cross_entropy, nll_loss

from training.augmentation.clauses import Augmenter, Sentence
from training.augmentation.everyday import everyday_sentences
from training.checkpoints import resume, save_checkpoint
from training.inventory import Inventory
from training.teacher.adapters import Teacher
from training.teacher.piece_batches import BATCH_PIECES, Batcher, PieceBatch
from training.wordlist.conjugation import Paradigm

log = logging.getLogger(__name__)

RATES = (8e-4, 1.5e-3)  # of the encoder, and of the outputs
WARM_UP = 100  # steps
SENSE_WEIGHT, PHRASE_WEIGHT = 3.0, 1.5  # against one word's head
SETTLED_AFTER, SETTLED_LAYERS = 2, 3  # rounds after which the lowest layers rest, to save time
EVERYDAY = 1500  # sentences made for each round
OFTEN = ("genres", "pairs")  # labels that come twice as often: users' own text, and hard heads


class Tuner:
    """Trains the adapters and the outputs."""

    def __init__(self, inventory: Inventory, work: Path, dtype: torch.dtype) -> None:
        torch.manual_seed(0)
        self.network, self._batcher = Teacher(inventory, dtype), Batcher(inventory)
        self._checkpoint = work / "teacher.pt"
        self._phrases = torch.tensor(
            [label.startswith(("obl", "nmod")) for label in inventory.labels]
        )
        top = list(self.network.top.parameters())
        inner = [p for name, p in self.network.named_parameters() if not name.startswith("top.")]
        self._optimizer = torch.optim.AdamW(
            [{"params": inner}, {"params": top}], betas=(0.9, 0.98), weight_decay=0.0, fused=True
        )

    def run(
        self,
        treebank: list[Sentence],
        others: Mapping[str, list[Sentence]],
        paradigms: Mapping[str, Paradigm],
        dev: list[Sentence],
        rounds: int,
    ) -> None:
        """Train for `rounds` in all."""
        first = resume(self._checkpoint, self.network, self._optimizer)
        dev_batches = self._batcher.batches(dev, 0)
        with_senses = [sentence for sentence in treebank if any(n.senses for n in sentence)]
        without = [sentence for sentence in treebank if not any(n.senses for n in sentence)]
        for round_ in range(first, rounds):
            began, retyped = time.monotonic(), Augmenter(paradigms, round_).retyped
            trees = _share(with_senses, round_, 2) + _share(without, round_, 7)
            sentences = [retyped(sentence, 0.05) for sentence in trees]
            for source, labelled in others.items():
                sentences += _share(labelled, round_, 2 if source.endswith(OFTEN) else 4)
            sentences += everyday_sentences(treebank, paradigms, EVERYDAY, round_)
            batches = self._batcher.batches(sentences, round_)
            if round_ >= SETTLED_AFTER:
                self.network.freeze(SETTLED_LAYERS)
            self.network.train()
            for step, batch in enumerate(batches, 1):
                done = round_ + step / len(batches)
                self._update(
                    batch, min(done * len(batches) / WARM_UP, 1, 1.15 * (1 - done / rounds) + 0.005)
                )
            save_checkpoint(self._checkpoint, round_ + 1, self.network, self._optimizer)
            log.info(
                "teacher, round %d: dev UAS %.2f and senses %.2f on gold words, %d steps, %.0f s",
                round_ + 1,
                *self._accuracy(dev_batches),
                len(batches),
                time.monotonic() - began,
            )

    def _update(self, batch: PieceBatch, rate: float) -> None:
        self._optimizer.zero_grad()
        (self._loss(batch) / BATCH_PIECES).backward()
        nn.utils.clip_grad_norm_(self.network.parameters(), 1.0, foreach=True)
        for group, most in zip(self._optimizer.param_groups, RATES, strict=True):
            group["lr"] = most * rate
        self._optimizer.step()

    def _loss(self, batch: PieceBatch) -> Tensor:
        outputs = self.network(batch.ids, batch.enclitics, batch.firsts)
        labels = self.network.labels(outputs, batch.heads.clamp(min=0))
        arcs = nll_loss(outputs.arcs.flatten(0, 1), batch.heads.flatten(), reduction="none")
        is_phrase = (batch.labels < 0) | self._phrases[batch.labels.clamp(min=0)]
        loss = arcs @ torch.where(is_phrase, PHRASE_WEIGHT, 1.0).flatten()
        for scores, gold in (
            (outputs.tags, batch.tags),
            (outputs.name_kinds, batch.name_kinds),
            (labels, batch.labels),
        ):
            loss = loss + 0.5 * cross_entropy(scores.flatten(0, 1), gold.flatten(), reduction="sum")
        senses = _sense_odds(outputs.senses, batch) + (batch.senses + 1e-9).log()
        return loss - SENSE_WEIGHT * senses.logsumexp(1).sum()

    @torch.no_grad()
    def _accuracy(self, batches: list[PieceBatch]) -> Iterator[float]:
        self.network.eval()
        heads, senses = [], []
        for batch in batches:
            outputs = self.network(batch.ids, batch.enclitics, batch.firsts)
            heads.append((outputs.arcs.argmax(-1) == batch.heads)[batch.labels >= 0])
            best = _sense_odds(outputs.senses, batch).argmax(1, keepdim=True)
            senses.append(batch.senses.gather(1, best)[:, 0] > 0)
        return (100 * float(torch.cat(right).float().mean()) for right in (heads, senses))


def _sense_odds(scores: Tensor, batch: PieceBatch) -> Tensor:
    return (scores.flatten(0, 1)[batch.sense_places] - 1e4 * ~batch.possible).log_softmax(1)


def _share(sentences: list[Sentence], round_: int, rounds: int) -> list[Sentence]:
    """Return one round's part of some sentences, which all come once in so many rounds."""
    epoch, part = divmod(round_, rounds)
    return random.Random(epoch).sample(sentences, len(sentences))[part::rounds]
