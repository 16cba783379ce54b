package dev.riskset.io.read.binary;

import com.epam.parso.Column;
import com.epam.parso.SasFileProperties;
import com.epam.parso.SasFileReader;
import com.epam.parso.date.OutputDateType;
import com.epam.parso.date.SasTemporalFormatter;
import com.epam.parso.impl.SasFileReaderImpl;
import dev.riskset.Internal;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Streams a {@code .sas7bdat} file through Parso, and checks the lengths and counts that Parso takes on trust. */
@Internal
public final class Sas {
    static final Damage DAMAGE = new Damage("SAS data set");

    private final SasPages pages;
    private final SasFileReader reader;
    private final SasFileProperties properties;

    /** For each variable the milliseconds in its unit; 0 if it is no date. */
    private final List<Double> units;

    private long read;
    private long deleted;

    /** The file's records. The encoding overrides the one that it declares. */
    public static Records read(Contents file, Optional<Charset> encoding) {
        return DAMAGE.refusing(() -> {
            Sas declared = new Sas(file, encoding.map(Charset::name).orElse(null));
            Sas data = encoding.isEmpty() && declared.properties.getEncoding() == null
                    ? new Sas(file, "windows-1252")
                    : declared;
            return new Records(
                    data.reader.getColumns().stream().map(Column::getName).toList(), DAMAGE.each(data::row));
        });
    }

    private Sas(Contents file, @Nullable String encoding) throws IOException {
        pages = new SasPages(file.open());
        reader = new SasFileReaderImpl(pages, encoding, OutputDateType.SAS_VALUE);
        properties = reader.getSasFileProperties();
        long rowBytes = properties.getRowLength();
        Damage.unless(
                rowBytes > 0
                        && rowBytes <= SasPages.MOST_BYTES
                        && !reader.getColumns().isEmpty()
                        && reader.getColumns().stream().allMatch(column -> column.getLength() > 0)
                        && reader.getColumns().stream()
                                        .mapToLong(Column::getLength)
                                        .sum()
                                <= rowBytes,
                "its variables do not fit its rows");
        units = reader.getColumns().stream()
                .map(column -> unit(column.getFormat().getName()))
                .toList();
    }

    private static double unit(String format) {
        return SasTemporalFormatter.isDateTimeFormat(format)
                ? Moments.SECOND
                : SasTemporalFormatter.isDateFormat(format) ? Moments.DAY : 0;
    }

    /** Parso gives null both for a deleted row and for one that the file lacks. */
    private Optional<List<String>> row() throws IOException {
        while (read++ < properties.getRowCount()) {
            Damage.unless(properties.getColumnsCount() == units.size(), "its count of variables is wrong");
            Damage.unless(!pages.ended() && read <= pages.bytesRead(), "it is cut short");
            Object[] values = reader.readNext();
            if (values != null) {
                List<String> cells = new ArrayList<>(values.length);
                for (int j = 0; j < values.length; j++) {
                    cells.add(text(values[j], units.get(j)));
                }
                return Optional.of(cells);
            }
            Damage.unless(++deleted <= properties.getDeletedRowCount(), "rows are missing");
        }
        return Optional.empty();
    }

    private static String text(@Nullable Object value, double unit) {
        if (value instanceof Number number) {
            return Double.isNaN(number.doubleValue()) ? "" : Moments.text(number.doubleValue(), unit);
        }
        return Objects.toString(value, "");
    }
}
