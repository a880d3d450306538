"""The default parser's training loop. It saves a checkpoint after each epoch, and resumes."""

import logging
import time
from pathlib import Path

import torch
from torch import Tensor, nn
from torch.nn.functional import cross_entropy

from despre_kg.parsing.wordlist import load_word_list
from training.augmentation.clauses import Sentence
from training.checkpoints import resume, save_checkpoint
from training.inventory import Inventory
from training.parser.batches import BATCH_WORDS, Batch, Encoder, grouped
from training.parser.curriculum import Curriculum
from training.parser.network import CLUES, LEARNED, Embedding, Network

log = logging.getLogger(__name__)

LEARNING_RATE = 2.5e-3
SENSE_WEIGHT, PHRASE_WEIGHT = 2.5, 2.0  # against one word's head


class Distiller:
    """Trains the small network on trees, most of them the teacher's."""

    def __init__(self, inventory: Inventory, work: Path, bfloat16: bool) -> None:
        torch.manual_seed(0)
        vectors = torch.from_numpy(load_word_list().vectors(slice(None)))
        self.embedding = Embedding(vectors)
        self.network = Network(vectors.shape[1] + LEARNED + CLUES, inventory)
        self._encoder, self._checkpoint, self._bfloat16 = (
            Encoder(inventory),
            work / "student.pt",
            bfloat16,
        )
        self._weights = torch.tensor(
            [
                PHRASE_WEIGHT if label.startswith(("obl", "nmod")) else 1
                for label in inventory.labels
            ]
        )
        self._modules = nn.ModuleList([self.embedding, self.network])
        self._optimizer = torch.optim.AdamW(
            self._modules.parameters(), betas=(0.9, 0.98), weight_decay=0.01, fused=True
        )

    def run(self, curriculum: Curriculum, dev: list[Sentence], epochs: int) -> None:
        """Train for `epochs` in all."""
        first = resume(self._checkpoint, self._modules, self._optimizer)
        dev_batches = list(map(self._encoder.batch, grouped(dev, 0)))
        for epoch in range(first, epochs):
            began, groups = time.monotonic(), grouped(curriculum.epoch(epoch), epoch)
            self._modules.train()
            for step, group in enumerate(groups, 1):
                done = epoch + step / len(groups)
                rate = min(done * 20, 1, 1.2 * (1 - done / epochs) + 0.003)
                self._update(self._encoder.batch(group), LEARNING_RATE * rate)
            save_checkpoint(self._checkpoint, epoch + 1, self._modules, self._optimizer)
            log.info(
                "epoch %d: dev UAS %.2f on gold words, %d steps, %.0f s",
                epoch + 1,
                self.attachment(dev_batches),
                len(groups),
                time.monotonic() - began,
            )

    def _update(self, batch: Batch, rate: float) -> None:
        self._optimizer.zero_grad()
        with torch.autocast("cpu", torch.bfloat16, self._bfloat16):
            loss = self._loss(batch)
        (loss / BATCH_WORDS).backward()
        nn.utils.clip_grad_norm_(self.network.parameters(), 2.0, foreach=True)
        self._optimizer.param_groups[0]["lr"] = rate
        self._optimizer.step()

    def _loss(self, batch: Batch) -> Tensor:
        outputs = self.network(self.embedding.of(batch.rows, batch.clues))
        own, rival = outputs.arcs.gather(2, torch.stack([batch.heads, batch.rivals], 2)).unbind(2)
        arcs = torch.lerp(own.float(), rival.float(), batch.rival_odds)
        loss = -(arcs * self._weights[batch.labels.clamp(min=0)]).sum()
        for scores, gold in (
            (outputs.tags, batch.tags),
            (outputs.name_kinds, batch.name_kinds),
            (self.network.labels(outputs, batch.heads), batch.labels),
        ):
            loss = loss + 0.6 * cross_entropy(scores.flatten(0, 1), gold.flatten(), reduction="sum")
        senses = self.network.senses(outputs, *batch.sense_places.T).float() - 1e4 * ~batch.possible
        return loss + SENSE_WEIGHT * cross_entropy(senses, batch.senses, reduction="sum")

    @torch.no_grad()
    def attachment(self, batches: list[Batch]) -> float:
        """Return the percentage of words whose likeliest head is the right one."""
        self._modules.eval()
        right = [
            (self.network(self.embedding.of(b.rows, b.clues)).arcs.argmax(-1) == b.heads).flatten()
            for b in batches
        ]
        return 100 * float(torch.cat(right).float().mean())
