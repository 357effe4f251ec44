package dev.trawl.sites.internal.content;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/** Reads a CSV feed whose first line has its headings. */
public final class Table {
    private Table() {}

    /** The rows, of which no more than {@code most} are read. */
    public static List<Row> rows(String text, int most) {
        String body = text.stripLeading();
        String first = body.lines().findFirst().orElse("");
        // Excel's way of naming the separator.
        boolean named = first.length() == 5 && first.startsWith("sep=");
        char separator = named ? first.charAt(4) : separator(first);
        Map<String, Integer> headings = new HashMap<>();
        List<Row> rows = new ArrayList<>();
        try (CsvReader<CsvRecord> reader = CsvReader.builder()
                .fieldSeparator(separator == 0 ? ',' : separator)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .ofCsvRecord(named ? body.substring(first.length()) : body)) {
            for (Iterator<CsvRecord> records = reader.iterator(); rows.size() < most && records.hasNext(); ) {
                List<String> cells = records.next().getFields();
                if (headings.isEmpty()) {
                    for (int i = 0; i < cells.size(); i++) {
                        headings.putIfAbsent(Row.key(cells.get(i)), i);
                    }
                } else if (!cells.stream().allMatch(String::isBlank)) {
                    rows.add(new Row(headings, cells));
                }
            }
        } catch (CsvParseException | IllegalArgumentException | IOException e) {
            throw new ContentException("The page is not valid CSV after " + rows.size() + " rows: " + e.getMessage());
        }
        return rows;
    }

    /** The commonest separator outside quotes, or 0 for none. */
    static char separator(String heading) {
        String unquoted = heading.replaceAll("\"[^\"]*+\"", "");
        char best = 0;
        long most = 0;
        for (char candidate : new char[] {',', ';', '\t', '|'}) {
            long count = unquoted.chars().filter(c -> c == candidate).count();
            if (count > most) {
                best = candidate;
                most = count;
            }
        }
        return best;
    }
}
