package org.ilplang.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ilplang.form.Basis;
import org.ilplang.form.CanonicalForm;
import org.ilplang.form.FormBuilder;
import org.ilplang.form.Labels;
import org.ilplang.form.Solution;

/** A model as it stood at one moment, lowered to the canonical form. Later changes to the model do not reach it. */
final class Snapshot {
    /** Names the columns of this snapshot's form, and of every form made from it, and so leads from any of them back here. */
    private record ColumnNames(Snapshot snapshot) implements Labels {
        @Override
        public String name(int column) {
            return snapshot.model.columns.name(column);
        }
    }

    final Model model;
    /** It has the first objective. */
    final CanonicalForm form;

    final List<Objective> objectives;
    /** The number of each row's constraint, ascending. */
    private final int[] constraintOfRow;

    Snapshot(Model model) {
        this.model = model;
        objectives = List.copyOf(model.objectives);
        Rows rows = model.rows;
        int[] numbers = new int[rows.size() - rows.dropped.cardinality()];
        int nonzeros = 0;
        for (int row = 0, number = 0; row < numbers.length; row++, number++) {
            number = rows.dropped.nextClearBit(number);
            numbers[row] = number;
            nonzeros = Math.addExact(nonzeros, rows.termsOf(number));
        }
        constraintOfRow = numbers;
        NameRuns names = model.constraintNames;
        FormBuilder builder = CanonicalForm.builder()
                .name(model.name())
                .columnLabels(new ColumnNames(this))
                .rowLabels(row -> names.name(numbers[row]))
                .reserve(numbers.length, model.columns.size(), nonzeros);
        model.columns.addTo(builder);
        for (int number : numbers) {
            rows.addTo(builder, number);
        }
        model.sets.forEach(builder::addSet);
        if (!objectives.isEmpty()) {
            objectives.get(0).addTo(builder);
        }
        form = builder.build();
    }

    /** Returns the snapshot that a form came from. */
    static Optional<Snapshot> behind(CanonicalForm form) {
        return form.columnLabels() instanceof ColumnNames names ? Optional.of(names.snapshot) : Optional.empty();
    }

    /** Returns a negative number if the constraint was dropped, or not yet added. */
    int rowOf(int constraint) {
        return Arrays.binarySearch(constraintOfRow, constraint);
    }

    /** Returns a solution of an earlier snapshot, with its basis moved to this one's rows. The columns stay where they were. */
    Solution carriedOver(Snapshot earlier, Solution solution) {
        return solution.basis()
                .map(basis -> {
                    List<Basis.State> rows = new ArrayList<>(constraintOfRow.length);
                    for (int constraint : constraintOfRow) {
                        int old = earlier.rowOf(constraint);
                        rows.add(old < 0 ? Basis.State.BASIC : basis.rows().get(old));
                    }
                    return solution.toBuilder()
                            .basis(new Basis(basis.columns(), rows))
                            .build();
                })
                .orElse(solution);
    }
}
