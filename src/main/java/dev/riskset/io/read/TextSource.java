package dev.riskset.io.read;

import dev.riskset.Internal;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.util.Base64;
import java.util.Map;
import java.util.Set;
import org.apache.spark.sql.connector.catalog.SupportsRead;
import org.apache.spark.sql.connector.catalog.Table;
import org.apache.spark.sql.connector.catalog.TableCapability;
import org.apache.spark.sql.connector.catalog.TableProvider;
import org.apache.spark.sql.connector.expressions.Transform;
import org.apache.spark.sql.connector.read.Scan;
import org.apache.spark.sql.connector.read.ScanBuilder;
import org.apache.spark.sql.connector.read.SupportsPushDownRequiredColumns;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;

/** Offers a {@link SplitText} to Spark as a data source, so that Spark says which columns a query needs. Only those are parsed. */
@Internal
public final class TextSource implements TableProvider {

    /** Anybody can give a source an option, so it may hold only what a {@link SplitText} is made of. */
    private static final ObjectInputFilter PLAIN_VALUES =
            ObjectInputFilter.Config.createFilter("dev.riskset.io.read.*;java.util.*;java.lang.*;!*");

    @Override
    public StructType inferSchema(CaseInsensitiveStringMap options) {
        return textIn(options).schema();
    }

    @Override
    public Table getTable(StructType schema, Transform[] partitioning, Map<String, String> options) {
        return new TextFiles(textIn(options));
    }

    private static SplitText textIn(Map<String, String> options) {
        try (ObjectInputStream in = new ObjectInputStream(
                new ByteArrayInputStream(Base64.getDecoder().decode(options.get(SplitText.OPTION))))) {
            in.setObjectInputFilter(PLAIN_VALUES);
            return (SplitText) in.readObject();
        } catch (IOException | ClassNotFoundException failure) {
            throw new IllegalArgumentException("this source is internal; read files with Inputs.read", failure);
        }
    }

    private static final class TextFiles implements SupportsRead {
        private final SplitText text;

        TextFiles(SplitText text) {
            this.text = text;
        }

        @Override
        public String name() {
            return "text";
        }

        @Override
        @SuppressWarnings("deprecation") // Spark 3.5 still demands it
        public StructType schema() {
            return text.schema();
        }

        @Override
        public Set<TableCapability> capabilities() {
            return Set.of(TableCapability.BATCH_READ);
        }

        @Override
        public ScanBuilder newScanBuilder(CaseInsensitiveStringMap options) {
            return new SupportsPushDownRequiredColumns() {
                private StructType wanted = text.schema();

                @Override
                public void pruneColumns(StructType required) {
                    wanted = required;
                }

                @Override
                public Scan build() {
                    return new TextScan(text, wanted);
                }
            };
        }
    }
}
