package org.ilplang.internal.modelfiles;

import java.util.StringJoiner;
import org.ilplang.form.CanonicalForm;

/** A form written out in one line, with exact numbers. */
final class Forms {
    private Forms() {}

    static String describe(CanonicalForm form) {
        StringJoiner parts = new StringJoiner("; ");
        parts.add((form.sense().sign() > 0 ? "min " : "max ") + form.exactConstant());
        for (int j = 0; j < form.columns(); j++) {
            parts.add(form.exactCost(j) + " " + form.columnLabels().name(j) + (form.isInteger(j) ? " int" : "") + " ["
                    + (Double.isFinite(form.columnLower(j)) ? form.exactColumnLower(j) : "") + ","
                    + (Double.isFinite(form.columnUpper(j)) ? form.exactColumnUpper(j) : "") + "]");
        }
        for (int i = 0; i < form.rows(); i++) {
            StringBuilder row = new StringBuilder(form.rowLabels().name(i) + ":");
            for (int k = form.rowStart(i); k < form.rowEnd(i); k++) {
                row.append(" " + form.exactEntryValue(k) + " "
                        + form.columnLabels().name(form.entryColumn(k)));
            }
            parts.add(row + " [" + (Double.isFinite(form.rowLower(i)) ? form.exactRowLower(i) : "") + ","
                    + (Double.isFinite(form.rowUpper(i)) ? form.exactRowUpper(i) : "") + "]");
        }
        return parts.toString();
    }
}
