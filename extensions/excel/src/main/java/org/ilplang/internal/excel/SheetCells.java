package org.ilplang.internal.excel;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.jspecify.annotations.Nullable;

/** What a workbook's cell means. A date is stored as a number, and only its format tells. */
final class SheetCells {
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].");
    private static final Pattern DAY_OR_YEAR = Pattern.compile("[dDyY]|mmm");
    private static final Pattern LEADING_ZEROS = Pattern.compile("00+");

    private SheetCells() {}

    static Object value(@Nullable Cell cell) {
        if (cell == null) {
            return "";
        }
        Object value = cell.getValue();
        if (cell.getType() == CellType.ERROR) {
            return cell.getRawValue() == null ? "#ERROR" : cell.getRawValue();
        }
        if (value == null) {
            // A program that wrote a formula may have left its result for a spreadsheet to work out.
            return cell.getFormula() == null ? "" : "=" + cell.getFormula();
        }
        if (value instanceof BigDecimal number) {
            return formatted(cell, number.doubleValue());
        }
        return value instanceof Boolean ? value : value.toString();
    }

    private static Object formatted(Cell cell, double number) {
        String format = cell.getDataFormatString() == null ? "" : cell.getDataFormatString();
        int id = cell.getDataFormatId() == null ? 0 : cell.getDataFormatId();
        if (id == 0) {
            return number;
        }
        boolean builtInDate = (id >= 14 && id <= 17) || id == 22;
        if (builtInDate
                || DAY_OR_YEAR.matcher(LITERALS.matcher(format).replaceAll("")).find()) {
            LocalDateTime time = cell.asDate().plusNanos(500_000_000).truncatedTo(ChronoUnit.SECONDS);
            return time.toLocalTime().equals(LocalTime.MIDNIGHT)
                    ? time.toLocalDate().toString()
                    : time.toString();
        }
        if (LEADING_ZEROS.matcher(format).matches() && number >= 0 && number < 1e15 && number == Math.rint(number)) {
            String digits = Long.toString((long) number);
            return "0".repeat(Math.max(0, format.length() - digits.length())) + digits;
        }
        return number;
    }
}
