package org.ilplang.internal.source;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What stops a script. Code that does not know where it is leaves the place to the nearest caller that does. */
public final class Fault extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private static final int MOST_NOTES = 5;

    /** Why the script stopped. */
    public enum Kind {
        MISTAKE,
        /** A mistake whose place is a name that nothing declares. */
        UNKNOWN_NAME,
        /** A value is not there yet. A later statement may still give it. */
        NO_VALUE,
        TIME,
        STEPS,
        SIZE,
        DEPTH,
        MEMORY,
        CANCELLED
    }

    /** Another place that led to the fault, such as a {@code use} line. */
    public record Note(Span span, String text) {}

    private final Kind kind;
    private final @Nullable String hint;
    private final transient List<Note> notes = new ArrayList<>();
    private final transient List<Fault> others = new ArrayList<>();
    private transient @Nullable Span span;

    public Fault(Kind kind, String message, @Nullable String hint) {
        super(message, null, false, false);
        this.kind = kind;
        this.hint = hint;
    }

    public Fault(String message, @Nullable String hint) {
        this(Kind.MISTAKE, message, hint);
    }

    public Fault(Span span, String message, @Nullable String hint) {
        this(Kind.MISTAKE, message, hint);
        this.span = span;
    }

    /** Returns the first fault, carrying the rest. */
    public static Fault of(List<Fault> faults) {
        Fault first = faults.get(0);
        for (Fault other : faults.subList(1, faults.size())) {
            first.others.addAll(other.all());
        }
        return first;
    }

    /** Gives the fault this place, unless it has one. */
    public Fault at(Span place) {
        if (span == null) {
            span = place;
        }
        return this;
    }

    /** Adds a place that led here. */
    public Fault via(Span place, String text) {
        if (span == null) {
            return at(place);
        }
        boolean known = span.equals(place) || notes.stream().anyMatch(note -> note.span.equals(place));
        if (!known) {
            if (notes.size() == MOST_NOTES) {
                notes.remove(MOST_NOTES - 1);
            }
            notes.add(new Note(place, text));
        }
        return this;
    }

    public Kind kind() {
        return kind;
    }

    /** Returns whether the input is wrong, as opposed to a limit having struck. */
    public boolean isMistake() {
        return kind == Kind.MISTAKE || kind == Kind.UNKNOWN_NAME || kind == Kind.NO_VALUE;
    }

    public String message() {
        return String.valueOf(getMessage());
    }

    public @Nullable String hint() {
        return hint;
    }

    public @Nullable Span span() {
        return span;
    }

    public List<Note> notes() {
        return List.copyOf(notes);
    }

    /** Returns this fault and those found with it. */
    public List<Fault> all() {
        List<Fault> all = new ArrayList<>(List.of(this));
        all.addAll(others);
        return all;
    }
}
