package dev.riskset.engine.rdd;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.expressions.Alias;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.BoundReference;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.PlanExpression;
import org.apache.spark.sql.execution.ColumnarToRowExec;
import org.apache.spark.sql.execution.FileSourceScanExec;
import org.apache.spark.sql.execution.FilterExec;
import org.apache.spark.sql.execution.InputAdapter;
import org.apache.spark.sql.execution.ProjectExec;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.execution.WholeStageCodegenExec;
import org.apache.spark.sql.execution.datasources.v2.BatchScanExec;

/**
 * A query that only filters the batches of a file, picks columns and computes a few more. Its expressions refer to a
 * batch's columns by their places.
 */
record BatchQuery(SparkPlan scan, Optional<Expression> condition, List<Expression> outputs) {
    /** Empty if the plan does anything else, or computes so much that Spark's own loop over rows is as fast. */
    static Optional<BatchQuery> of(SparkPlan executed) {
        SparkPlan plan = unwrapped(executed);
        SparkPlan filtered = plan instanceof ProjectExec project ? unwrapped(project.child()) : plan;
        SparkPlan source = filtered instanceof FilterExec filter ? unwrapped(filter.child()) : filtered;
        SparkPlan scan = source instanceof ColumnarToRowExec toRows ? unwrapped(toRows.child()) : source;
        if (!(scan instanceof FileSourceScanExec || scan instanceof BatchScanExec) || !scan.supportsColumnar()) {
            return Optional.empty();
        }
        List<String> names = List.of(scan.schema().fieldNames());
        Optional<Expression> condition = filtered instanceof FilterExec filter
                ? Optional.of(bound(filter.condition(), names))
                : Optional.empty();
        List<Expression> outputs = IntStream.range(0, plan.schema().size())
                .mapToObj(j -> plan instanceof ProjectExec project
                        ? bound(output(project, j), names)
                        : new BoundReference(j, scan.schema().fields()[j].dataType(), true))
                .toList();
        boolean plain = Stream.concat(condition.stream(), outputs.stream()).allMatch(BatchQuery::needsOnlyItsRow);
        long picked = outputs.stream().filter(BoundReference.class::isInstance).count();
        return plain && 2 * picked >= outputs.size()
                ? Optional.of(new BatchQuery(scan, condition, outputs))
                : Optional.empty();
    }

    private static SparkPlan unwrapped(SparkPlan plan) {
        if (plan instanceof WholeStageCodegenExec stage) {
            return stage.child();
        }
        return plan instanceof InputAdapter adapter ? adapter.child() : plan;
    }

    private static Expression output(ProjectExec project, int j) {
        // The return type of projectList() differs between Scala 2.12 and 2.13.
        return (Expression) ((scala.collection.Seq<?>) project.productElement(0)).apply(j);
    }

    private static Expression bound(Expression expression, List<String> names) {
        if (expression instanceof Alias alias) {
            return bound(alias.child(), names);
        }
        if (expression instanceof Attribute column) {
            int place = names.indexOf(column.name());
            return place >= 0 && place == names.lastIndexOf(column.name())
                    ? new BoundReference(place, column.dataType(), true)
                    : column;
        }
        return expression.mapChildren(child -> bound(child, names));
    }

    private static boolean needsOnlyItsRow(Expression expression) {
        return expression.deterministic()
                && !expression.exists(part -> part instanceof Attribute || part instanceof PlanExpression<?>);
    }
}
