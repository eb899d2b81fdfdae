package org.ilplang.internal.excel;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.ilplang.spi.TableException;
import org.ilplang.spi.TableRequest;
import org.ilplang.spi.TableRow;
import org.ilplang.spi.TableSource;
import org.jspecify.annotations.Nullable;

/** {@code sheet("plan.xlsx", "Demand")}: one sheet of a workbook, or with no name the first that is not hidden. */
public final class SheetSource implements TableSource {
    private static final long MOST_BYTES = 8L << 30;
    private static final long ANY_GROWTH_BELOW = 64L << 20;
    private static final int MOST_GROWTH = 400;

    @Override
    public String name() {
        return "sheet";
    }

    @Override
    public Stream<TableRow> rows(TableRequest request) throws IOException {
        List<String> arguments = request.arguments();
        if (arguments.size() > 2) {
            throw new TableException("`sheet` takes a file and a sheet", "write `sheet(\"plan.xlsx\", \"Demand\")`");
        }
        String name = arguments.get(0);
        Path file = request.file(name);
        checkSize(file, name);
        ReadableWorkbook workbook;
        try {
            workbook = new ReadableWorkbook(file.toFile(), new ReadingOptions(true, true));
        } catch (RuntimeException e) {
            throw notAWorkbook(name);
        }
        try {
            Iterator<Row> rows = choose(workbook, arguments).openStream().iterator();
            return Stream.iterate(next(rows, name), Objects::nonNull, row -> next(rows, name))
                    .onClose(() -> close(workbook));
        } catch (IOException | RuntimeException e) {
            workbook.close();
            throw e instanceof TableException known ? known : notAWorkbook(name);
        }
    }

    /** The sizes that a zip file states can be false, so this unpacks and counts. */
    private static void checkSize(Path file, String name) throws IOException {
        long allowed = Math.min(MOST_BYTES, Math.max(ANY_GROWTH_BELOW, MOST_GROWTH * Files.size(file)));
        byte[] chunk = new byte[1 << 16];
        try (ZipFile zip = new ZipFile(file.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                try (InputStream part = zip.getInputStream(entry)) {
                    for (int count = 0; count >= 0 && allowed >= 0; count = part.read(chunk)) {
                        allowed -= count;
                    }
                }
            }
        } catch (ZipException | IllegalArgumentException e) {
            throw notAWorkbook(name);
        }
        if (allowed < 0) {
            throw new TableException(
                    "`" + name + "` unpacks to more than the limit of 8 GiB, or " + MOST_GROWTH + " times its size",
                    "save the sheet as CSV");
        }
    }

    private static Sheet choose(ReadableWorkbook workbook, List<String> arguments) {
        List<Sheet> sheets = workbook.getSheets().toList();
        if (arguments.size() == 1) {
            return sheets.stream()
                    .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
                    .findFirst()
                    .orElseGet(workbook::getFirstSheet);
        }
        String wanted = arguments.get(1);
        return workbook.findSheet(wanted)
                .or(() -> sheets.stream()
                        .filter(sheet -> sheet.getName().strip().equalsIgnoreCase(wanted.strip()))
                        .findFirst())
                .orElseThrow(() -> new TableException(
                        "`" + arguments.get(0) + "` has no sheet `" + wanted + "`",
                        "its sheets are "
                                + String.join(
                                        ", ",
                                        sheets.stream().map(Sheet::getName).toList())));
    }

    private static @Nullable TableRow next(Iterator<Row> rows, String name) {
        try {
            if (!rows.hasNext()) {
                return null;
            }
            Row row = rows.next();
            return new TableRow(
                    row.getRowNum(), row.stream().map(SheetCells::value).toList());
        } catch (RuntimeException e) {
            throw notAWorkbook(name);
        }
    }

    private static TableException notAWorkbook(String name) {
        return new TableException(
                "`" + name + "` is damaged, has a password, or is not an .xlsx workbook",
                "open it in a spreadsheet, and save it as .xlsx with no password");
    }

    private static void close(ReadableWorkbook workbook) {
        try {
            workbook.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
