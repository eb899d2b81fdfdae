package org.ilplang.internal.tables;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.util.List;
import org.ilplang.spi.TableSink;

/** Writes an array with one object for each row, a line each. JSON has no infinity, so that is the text "inf". */
final class JsonSink implements TableSink {
    @Override
    public String extension() {
        return "json";
    }

    @Override
    public void write(List<String> header, Iterable<List<Object>> rows, OutputStream out) throws IOException {
        JsonGenerator json = new JsonFactory().createGenerator(out).setPrettyPrinter(new MinimalPrettyPrinter(""));
        String before = "\n";
        json.writeRaw('[');
        for (List<Object> row : rows) {
            json.writeRaw(before);
            before = ",\n";
            json.writeStartObject();
            for (int column = 0; column < header.size(); column++) {
                json.writeFieldName(header.get(column));
                writeCell(json, row.get(column));
            }
            json.writeEndObject();
        }
        json.writeRaw("\n]\n");
        json.flush();
    }

    private static void writeCell(JsonGenerator json, Object cell) throws IOException {
        if (cell instanceof BigDecimal number) {
            json.writeNumber(number.toPlainString());
        } else if (cell instanceof Boolean flag) {
            json.writeBoolean(flag);
        } else if (cell instanceof Double infinite) {
            json.writeString(infinite > 0 ? "inf" : "-inf");
        } else {
            json.writeString(cell.toString());
        }
    }
}
