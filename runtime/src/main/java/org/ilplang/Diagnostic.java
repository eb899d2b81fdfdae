package org.ilplang;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ilplang.form.CanonicalForm;
import org.ilplang.form.Position;
import org.ilplang.internal.interpreter.FormWarnings;
import org.ilplang.internal.interpreter.TableLayout;
import org.ilplang.internal.source.Finding;
import org.ilplang.internal.source.Secrets;

/** An error or a warning. {@link #toString} is the form that the ilp command shows. Immutable. */
public final class Diagnostic implements Serializable {
    private static final long serialVersionUID = 1L;

    private static final int WIDEST_LINE = 160;
    private static final String INDENT = "\n   ";

    /** How grave it is. */
    public enum Severity {
        /** The script cannot go on. */
        ERROR,
        /** Probably a mistake. */
        WARNING,
        /** Another place that led to an error, such as a {@code use} line. */
        NOTE
    }

    private final Severity severity;
    private final Finding finding;
    private final Diagnostic[] notes;

    Diagnostic(Severity severity, Finding finding, List<Diagnostic> notes) {
        this.severity = severity;
        this.finding = masked(finding);
        this.notes = notes.toArray(Diagnostic[]::new);
    }

    /** Every message leaves through this class. A script's line comes masked, but a table's row does not. */
    private static Finding masked(Finding plain) {
        String line = plain.lineText();
        String hint = plain.hint();
        return new Finding(
                plain.isError(),
                Secrets.mask(plain.file()),
                plain.line(),
                plain.column(),
                plain.length(),
                line == null ? null : Secrets.mask(line),
                Secrets.mask(plain.message()),
                hint == null ? null : Secrets.mask(hint));
    }

    Diagnostic(Finding finding) {
        this(finding.isError() ? Severity.ERROR : Severity.WARNING, finding, List.of());
    }

    /** Returns how grave it is. */
    public Severity severity() {
        return severity;
    }

    /** Returns where it is, unless it is about a whole file or about no file. */
    public Optional<Position> position() {
        return finding.line() == 0
                ? Optional.empty()
                : Optional.of(new Position(finding.file(), finding.line(), Math.max(1, finding.column())));
    }

    /** Returns how many characters of the line, from the position on, are at fault. */
    public int length() {
        return finding.length();
    }

    /** Returns the line at the position, with a star for each character of a secret. */
    public Optional<String> sourceLine() {
        return Optional.ofNullable(finding.lineText());
    }

    /** Returns what is wrong, in one line and without the place. */
    public String message() {
        return finding.message();
    }

    /** Returns how to mend it. */
    public Optional<String> hint() {
        return Optional.ofNullable(finding.hint());
    }

    /** Returns the places that led here, innermost first. */
    public List<Diagnostic> notes() {
        return List.of(notes);
    }

    /** Returns {@code file:line:column: message}, the line with a caret under the fault, the hint, and the notes. */
    @Override
    public String toString() {
        String place = position().map(Position::toString).orElse(finding.file());
        StringBuilder text = new StringBuilder(place.isEmpty() ? "" : place + ": ");
        text.append(severity == Severity.WARNING ? "warning: " : "").append(visible(message()));
        sourceLine().ifPresent(line -> underline(visible(line).codePoints().toArray(), text));
        hint().ifPresent(hint -> text.append(INDENT).append(visible(hint)));
        for (Diagnostic note : notes) {
            boolean sameLine = note.finding.file().equals(finding.file()) && note.finding.line() == finding.line();
            text.append(sameLine ? INDENT + visible(note.message()) : "\n" + note);
        }
        return text.toString();
    }

    /** A control character in a user's file must not reach the terminal. */
    private static String visible(String text) {
        return text.replace('\t', ' ').replaceAll("\\p{Cc}", "?");
    }

    private void underline(int[] line, StringBuilder text) {
        int at = Math.min(line.length, Math.max(0, finding.column() - 1));
        int from = line.length <= WIDEST_LINE ? 0 : Math.max(0, at - WIDEST_LINE / 2);
        while (from < at && line[from] == ' ') {
            from++;
        }
        int to = Math.min(line.length, from + WIDEST_LINE);
        String lead = line.length > WIDEST_LINE && at > WIDEST_LINE / 2 ? "…" : "";
        text.append(INDENT)
                .append(lead)
                .append(new String(line, from, to - from))
                .append(to < line.length ? "…" : "");
        if (finding.column() > 0) {
            text.append(INDENT)
                    .append(" ".repeat(lead.length() + TableLayout.width(new String(line, from, at - from))));
            text.append("^"
                    .repeat(Math.max(1, TableLayout.width(new String(line, at, Math.min(finding.length(), to - at))))));
        }
    }

    static List<Diagnostic> warningsAbout(CanonicalForm form) {
        List<Diagnostic> warnings = new ArrayList<>();
        for (FormWarnings.Warning warning : FormWarnings.of(form, true)) {
            Position at = (warning.isRow() ? form.rowLabels() : form.columnLabels())
                    .position(warning.index())
                    .orElse(new Position("", 0, 0));
            warnings.add(new Diagnostic(
                    new Finding(false, at.file(), at.line(), at.column(), 0, null, warning.message(), warning.hint())));
        }
        return warnings;
    }
}
