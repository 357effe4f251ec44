package dev.trawl.bench.speed;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Checks that two tools wrote the same rows, in any order. */
final class Rows {
    private static final Pattern NUMBER = Pattern.compile("-?\\d+\\.\\d+");

    private Rows() {}

    /** Every column but the time of fetching counts. Each of their processes knows only of its own repeats. */
    static void requireSame(Path ours, List<Path> theirs) throws IOException {
        List<String> rows = read(ours);
        Set<String> distinct = new HashSet<>(rows);
        Set<String> others = new HashSet<>();
        for (Path file : theirs) {
            others.addAll(read(file));
        }
        if (rows.isEmpty() || distinct.size() < rows.size()) {
            throw new IOException(ours + " has " + rows.size() + " rows, of which " + distinct.size() + " differ");
        } else if (!distinct.equals(others)) {
            throw new IOException("the rows differ. Only in " + ours + ": "
                    + rows.stream()
                            .filter(row -> !others.contains(row))
                            .findFirst()
                            .orElse("none")
                    + ". Only in " + theirs + ": "
                    + others.stream()
                            .filter(row -> !distinct.contains(row))
                            .findFirst()
                            .orElse("none"));
        }
    }

    static void requireCount(Path file, long count) throws IOException {
        try (Stream<String> lines = Files.lines(file)) {
            long rows = lines.count() - 1;
            if (rows != count) {
                throw new IOException(file + " has " + rows + " rows, and not " + count);
            }
        }
    }

    private static List<String> read(Path file) throws IOException {
        try (CsvReader<NamedCsvRecord> csv = CsvReader.builder().ofNamedCsvRecord(file)) {
            return csv.stream()
                    .map(row -> row.getHeader().stream()
                            .filter(name -> !name.equals("fetched_at"))
                            .map(name -> plain(row.getField(name)))
                            .collect(Collectors.joining("|")))
                    .toList();
        }
    }

    /** Python spells booleans and zeros otherwise, and does not keep a spreadsheet from running a cell. */
    private static String plain(String cell) {
        if (cell.equals("True") || cell.equals("False")) {
            return cell.toLowerCase(Locale.ROOT);
        } else if (NUMBER.matcher(cell).matches()) {
            return new BigDecimal(cell).stripTrailingZeros().toPlainString();
        }
        return cell.startsWith("'") ? cell.substring(1) : cell;
    }
}
