"""The certificate's last steps: from the gadgets' claims alone, a win gives an assignment.

The argument stops the clock at the step when the Replicator is first entered. No copy has been
made yet, so the rows that had a train by then had it from a station.
"""

from collections.abc import Mapping, Sequence

from yardspec.formats.instances.formula import Formula
from yardspec.model import Comparison, Count, Level, Or, Rules
from yardspec.proving.counting.facts import Fact, entered
from yardspec.proving.counting.ledger import Ledger
from yardspec.proving.counting.lemmas import conservation_holds
from yardspec.proving.counting.network import part_piece
from yardspec.proving.counting.tallies import BEFORE, END
from yardspec.reduction.reading_back import entrances
from yardspec.reduction.survey import CertificateError, Survey


def derive(
    level: Level, found: Survey, facts: Mapping[str, Sequence[Fact]], formula: Formula, k: int
) -> None:
    if not conservation_holds(None, Rules(level.rules)):
        raise CertificateError("free cells do not conserve trains")
    gadgets = [part_piece(part, facts[part.gadget.name]) for part in found.parts]
    ledger = Ledger(found.network, [*gadgets, *found.areas, *found.lanes])
    ledger.discharge()
    if ledger.waiting:
        piece, fact = ledger.waiting[0]
        raise CertificateError(
            f"the neighbours of {piece.name} do not discharge what {fact.name} assumes"
        )

    replicator, rows = entrances(level)
    if missing := [variable for variable in formula.variables if variable not in rows]:
        raise CertificateError(f"no One-Time-Pass guards a row for {missing[0]}")

    def had_a_train(port: str) -> Comparison:
        return Comparison((Count("entered", port),), ">", (0,))

    fired, at_replicator = had_a_train("entry"), {"entry": replicator}
    if ledger.allows(f"(not {ledger.says(fired, at_replicator, END)})"):
        raise CertificateError("the claims allow a win in which the Replicator gets no train")
    ledger.require(ledger.first_holds_now(fired, at_replicator))
    # Counting trains, not rows, asks for more and spares z3 a pigeonhole argument.
    too_many = Comparison(entered(formula.variables), ">", (k,))
    if ledger.allows(ledger.says(too_many, rows, BEFORE)):
        raise CertificateError(f"the claims allow more than {k} rows a train before AND fires")
    for index, clause in enumerate(formula.clauses):
        satisfied = Or(tuple(map(had_a_train, sorted(clause))))
        if ledger.allows(f"(not {ledger.says(satisfied, rows, BEFORE)})"):
            clause_name = formula.describe_clause(index)
            raise CertificateError(f"the claims allow AND to fire without {clause_name}")
