package org.ilplang.internal.modelfiles;

import java.io.IOException;
import java.io.Writer;
import org.ilplang.form.CanonicalForm;
import org.ilplang.form.Rational;
import org.ilplang.form.Sense;
import org.ilplang.internal.text.DecimalText;

/** Writes the part of the CPLEX LP format that every reader knows; see {@link LpStandIns} for the rest. */
final class LpWriter {
    private final CanonicalForm form;
    private final LegalNames names;
    private final WrappedLines out;

    LpWriter(CanonicalForm form, Writer out) {
        this.form = form;
        names = new LegalNames(form, ModelFormat.LP);
        this.out = new WrappedLines(out);
    }

    void write() throws IOException {
        if (!LegalNames.title(form).isEmpty()) {
            out.end("\\ Problem name: " + LegalNames.title(form));
        }
        out.end(form.sense() == Sense.MAXIMIZE ? "Maximize" : "Minimize");
        out.add(" " + names.objective + ":");
        // Naming every column here keeps their order.
        for (int column = 0; column < form.columns(); column++) {
            term(form.exactCost(column), names.columns[column]);
        }
        boolean hasConstant = form.constant() != 0 || form.columns() == 0;
        if (hasConstant) {
            term(form.exactConstant(), LpStandIns.CONSTANT);
        }
        out.end("");
        out.end("Subject To");
        for (int row = 0; row < form.rows(); row++) {
            writeRow(row);
        }
        out.end("Bounds");
        for (int column = 0; column < form.columns(); column++) {
            writeBounds(column);
        }
        for (int row = 0; row < form.rows(); row++) {
            if (MpsWriter.isInterval(form, row)) {
                out.end(" 0 <= " + LpStandIns.RANGE + (row + 1) + " <= " + DecimalText.of(MpsWriter.width(form, row)));
            }
        }
        if (hasConstant) {
            out.end(" " + LpStandIns.CONSTANT + " = 1");
        }
        writeIntegers();
        out.end("End");
    }

    private void writeRow(int row) throws IOException {
        out.add(" " + names.rows[row] + ":");
        for (int entry = form.rowStart(row); entry < form.rowEnd(row); entry++) {
            term(form.exactEntryValue(entry), names.columns[form.entryColumn(entry)]);
        }
        if (form.rowStart(row) == form.rowEnd(row)) {
            term(Rational.ZERO, form.columns() > 0 ? names.columns[0] : LpStandIns.CONSTANT);
        }
        if (MpsWriter.isInterval(form, row)) {
            out.add(" - " + LpStandIns.RANGE + (row + 1));
        }
        if (Double.isFinite(form.rowLower(row))) {
            out.end((Double.isFinite(form.rowUpper(row)) ? " = " : " >= ") + DecimalText.of(form.exactRowLower(row)));
        } else if (Double.isFinite(form.rowUpper(row))) {
            out.end(" <= " + DecimalText.of(form.exactRowUpper(row)));
        } else {
            out.end(" >= -1e30");
        }
    }

    private void term(Rational coefficient, String name) throws IOException {
        Rational size = coefficient.abs();
        out.add((coefficient.signum() < 0 ? " - " : " + ")
                + (size.equals(Rational.ONE) ? "" : DecimalText.of(size) + " ")
                + name);
    }

    private void writeBounds(int column) throws IOException {
        String name = names.columns[column];
        boolean hasLower = Double.isFinite(form.columnLower(column));
        String lower = hasLower ? DecimalText.of(form.exactColumnLower(column)) : "-inf";
        if (Double.isFinite(form.columnUpper(column))) {
            String upper = DecimalText.of(form.exactColumnUpper(column));
            out.end(lower.equals(upper) ? " " + name + " = " + upper : " " + lower + " <= " + name + " <= " + upper);
        } else if (form.columnLower(column) != 0) {
            out.end(" " + name + (hasLower ? " >= " + lower : " free"));
        }
    }

    private void writeIntegers() throws IOException {
        if (form.integers() > 0) {
            out.end("Generals");
            for (int column = 0; column < form.columns(); column++) {
                if (form.isInteger(column)) {
                    out.add(" " + names.columns[column]);
                }
            }
            out.end("");
        }
    }
}
