package org.ilplang.bench.papers;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import org.ilplang.form.CanonicalForm;
import org.ilplang.internal.modelfiles.ModelFiles;

/**
 * A public instance, as the folder's {@code reference.tsv} lists it.
 *
 * @param objective the optimum, or NaN
 * @param nearEdgesPaper the value in Table 4 of the edges paper, or NaN
 */
public record Listed(Path file, double objective, double nearEdgesPaper) {
    /** Where the instances are unless a folder is given. */
    public static final String USUAL_FOLDER = "../shared/data";

    /** Returns those that pass the test, or if any names are given, those with the names. */
    public static List<Listed> in(String folder, Predicate<Listed> usual, List<String> names) throws IOException {
        return Files.readAllLines(Path.of(folder, "reference.tsv")).stream()
                .skip(1)
                .map(line -> line.split("\t", -1))
                .map(cells -> new Listed(Path.of(folder, cells[0]), number(cells[2]), number(cells[3])))
                .filter(names.isEmpty() ? usual : listed -> names.contains(listed.name()))
                .toList();
    }

    private static double number(String cell) {
        return cell.isBlank() ? Double.NaN : Double.parseDouble(cell);
    }

    public String name() {
        return file.getFileName().toString().replaceFirst("\\.mps.*", "");
    }

    public boolean isIn(String collection) {
        return file.getName(file.getNameCount() - 2).toString().equals(collection);
    }

    public CanonicalForm read() {
        return ModelFiles.read(file, name(), warning -> {}, () -> false);
    }

    /** Returns a value's distance from the optimum, as a share of the optimum or of 1. */
    public double distance(double value) {
        return Math.abs(value - objective) / Math.max(1, Math.abs(objective));
    }
}
