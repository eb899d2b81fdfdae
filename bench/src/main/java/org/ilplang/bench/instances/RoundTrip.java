package org.ilplang.bench.instances;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.ilplang.form.CanonicalForm;
import org.ilplang.form.Rational;

/** Compares a form with what came back from a file: the same rows and columns, in order, with exactly the same numbers. */
final class RoundTrip {
    private RoundTrip() {}

    static Optional<String> difference(CanonicalForm a, CanonicalForm b) {
        if (a.rows() != b.rows() || a.columns() != b.columns() || a.nonzeros() != b.nonzeros()) {
            return Optional.of("the size differs");
        }
        if (a.sense() != b.sense() || !a.exactConstant().equals(b.exactConstant())) {
            return Optional.of("the sense or the constant differs");
        }
        for (int column = 0; column < a.columns(); column++) {
            if (!sameColumn(a, b, column)) {
                return Optional.of("column " + a.columnLabels().name(column) + " differs");
            }
        }
        for (int row = 0; row < a.rows(); row++) {
            if (!sameRow(a, b, row)) {
                return Optional.of("row " + a.rowLabels().name(row) + " differs");
            }
        }
        return Optional.empty();
    }

    private static boolean sameColumn(CanonicalForm a, CanonicalForm b, int j) {
        return a.isInteger(j) == b.isInteger(j)
                && a.exactCost(j).equals(b.exactCost(j))
                && same(a.columnLower(j), b.columnLower(j), () -> a.exactColumnLower(j), () -> b.exactColumnLower(j))
                && same(a.columnUpper(j), b.columnUpper(j), () -> a.exactColumnUpper(j), () -> b.exactColumnUpper(j));
    }

    private static boolean sameRow(CanonicalForm a, CanonicalForm b, int i) {
        return same(a.rowLower(i), b.rowLower(i), () -> a.exactRowLower(i), () -> b.exactRowLower(i))
                && same(a.rowUpper(i), b.rowUpper(i), () -> a.exactRowUpper(i), () -> b.exactRowUpper(i))
                && terms(a, i).equals(terms(b, i));
    }

    private static boolean same(double a, double b, Supplier<Rational> exactA, Supplier<Rational> exactB) {
        return a == b && (Double.isInfinite(a) || exactA.get().equals(exactB.get()));
    }

    private static Map<Integer, Rational> terms(CanonicalForm form, int row) {
        Map<Integer, Rational> terms = new HashMap<>();
        for (int entry = form.rowStart(row); entry < form.rowEnd(row); entry++) {
            terms.put(form.entryColumn(entry), form.exactEntryValue(entry));
        }
        return terms;
    }
}
