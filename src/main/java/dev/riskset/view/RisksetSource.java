package dev.riskset.view;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import dev.riskset.engine.SparkErrors;
import dev.riskset.engine.pass.Folds;
import dev.riskset.engine.rdd.AnsiMode;
import dev.riskset.io.Credentials;
import org.apache.spark.sql.SQLContext;
import org.apache.spark.sql.sources.BaseRelation;
import org.apache.spark.sql.sources.DataSourceRegister;
import org.apache.spark.sql.sources.RelationProvider;

/**
 * What Spark calls for {@code CREATE TEMPORARY VIEW fit USING riskset OPTIONS (...)}. That is a command, so it runs once
 * however often the view is read.
 */
@Internal
public final class RisksetSource implements RelationProvider, DataSourceRegister {
    @Override
    public String shortName() {
        return "riskset";
    }

    @Override
    public BaseRelation createRelation(SQLContext context, scala.collection.immutable.Map<String, String> options) {
        try {
            return Folds.unwrapping(() -> {
                InputException.check(
                        !isForCatalog(),
                        "a table of the catalog would be fitted anew in each session; write CREATE TEMPORARY VIEW, and keep the results with output 'table:PREFIX'");
                return AnsiMode.without(() -> new Request(context, Keys.of(options)).answer());
            });
        } catch (InputException mistake) {
            // A client sees only the text, and tells a mistake by its start.
            throw new InputException(SparkErrors.MARK
                    + Credentials.hide(String.valueOf(mistake.getMessage())).replaceAll("\\R", " "));
        }
    }

    /** Spark gives a source the same options for a table as for a view. */
    private static boolean isForCatalog() {
        return StackWalker.getInstance()
                .walk(calls -> calls.anyMatch(call -> call.getClassName().endsWith(".CreateDataSourceTableCommand")));
    }
}
