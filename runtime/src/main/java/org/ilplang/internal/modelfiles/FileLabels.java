package org.ilplang.internal.modelfiles;

import java.util.Optional;
import org.ilplang.form.Labels;
import org.ilplang.form.Position;

/** The names and places of the rows, or columns, that were read from a file. */
final class FileLabels implements Labels {
    private final String file;
    private final Names names;
    private final int[] nameOf;
    private final int firstGenerated;

    /** {@code nameOf} leads from an index of the form to one of {@code names}. */
    FileLabels(String file, Names names, int[] nameOf, int firstGenerated) {
        this.file = file;
        this.names = names;
        this.nameOf = nameOf;
        this.firstGenerated = firstGenerated;
    }

    @Override
    public String name(int index) {
        // A form can grow after it is read, and keep its labels.
        String name = index < nameOf.length ? names.name(nameOf[index]) : "";
        return name.isEmpty() ? names.fresh("c" + (index + 1)) : name;
    }

    @Override
    public Optional<Position> position(int index) {
        if (index >= nameOf.length) {
            return Optional.empty();
        }
        long place = names.place(nameOf[index]);
        return Optional.of(new Position(file, (int) (place >> 32), (int) place));
    }

    @Override
    public boolean isGenerated(int index) {
        return index >= nameOf.length || nameOf[index] >= firstGenerated;
    }
}
