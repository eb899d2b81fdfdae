package org.ilplang.internal.interpreter;

import java.util.Arrays;
import java.util.function.Consumer;
import org.ilplang.internal.source.Finding;
import org.ilplang.internal.tables.Entry;
import org.ilplang.internal.values.TupleSet;

/**
 * Watches the rows that a set is read from. Some columns of a larger table repeat their members, and that is how a set is
 * read from one; but a row that is there twice is a slip.
 */
final class RepeatedRows {
    private final Consumer<Finding> warnings;
    private final TupleSet hashes = new TupleSet();
    private final long[] hash = new long[1];
    private int[] rowOf = new int[16];
    private boolean warned;

    RepeatedRows(Consumer<Finding> warnings) {
        this.warnings = warnings;
    }

    /** Takes the member's place in the set, and whether the set had it already. */
    void see(Entry entry, int member, boolean isKnown) {
        if (entry.isWholeRowOfFile()) {
            if (isKnown) {
                throw entry.keyError(0, "this member is already in row " + rowOf[member], "keep one of the two rows");
            }
            remember(member, entry);
        } else if (!warned) {
            int before = hashes.size();
            hash[0] = entry.rowHash();
            int index = hashes.add(hash);
            if (index == before) {
                remember(index, entry);
            } else if (isKnown) {
                warned = true;
                warnings.accept(entry.keyWarning(
                        "row " + entry.row() + " repeats row " + rowOf[index] + "; the set takes its member once",
                        "keep one of the two rows; in SQL, write `select distinct`"));
            }
        }
    }

    private void remember(int index, Entry entry) {
        rowOf = index == rowOf.length ? Arrays.copyOf(rowOf, 2 * index) : rowOf;
        rowOf[index] = entry.row();
    }
}
