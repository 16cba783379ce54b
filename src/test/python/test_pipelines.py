import pytest
from pyspark.ml import Pipeline, PipelineModel
from pyspark.ml.feature import VectorAssembler
from pyspark.ml.tuning import CrossValidator, ParamGridBuilder

import riskset
from riskset import ml

FOLLOW_UP = {"time": "time", "event": "dead"}


@pytest.fixture(autouse=True)
def classic_only(request):
    if request.config.getoption("spark") == "connect":
        pytest.skip("pyspark.ml takes this process, which also holds the server, for a classic one")


def test_a_pipeline_fits_saves_and_loads(patients, tmp_path):
    assembler = VectorAssembler(inputCols=["age"], outputCol="features")
    pipeline = Pipeline(stages=[assembler, ml.Cox(**FOLLOW_UP, features="features", covariates=["arm"], horizon=1)])
    pipeline.save(str(tmp_path / "unfitted"))
    model = Pipeline.load(str(tmp_path / "unfitted")).fit(patients)
    model.save(str(tmp_path / "fitted"))
    scored = PipelineModel.load(str(tmp_path / "fitted")).transform(patients)

    direct = riskset.cox(patients, **FOLLOW_UP, covariates=["arm", "age"])
    expected = [row["survival"] for row in direct.transform(patients, horizon=1).collect()]
    assert [row["survival"] for row in scored.collect()] == pytest.approx(expected)
    concordance = direct.summary.first()["concordance"]
    assert ml.ConcordanceEvaluator(**FOLLOW_UP).evaluate(scored) == pytest.approx(concordance)


def test_cross_validation_finds_the_better_model(patients):
    # A covariate that nearly tells the time beats one that tells nothing.
    rows = patients.selectExpr("*", "ln(time) + sin(exit) AS telling", "sin(exit) AS noise")
    weibull = ml.Parametric(**FOLLOW_UP, horizon=1)
    grid = ParamGridBuilder().addGrid(weibull.covariates, [["noise"], ["telling"]]).build()
    evaluator = ml.BrierEvaluator(**FOLLOW_UP, horizon=1)
    best = CrossValidator(
        estimator=weibull, estimatorParamMaps=grid, evaluator=evaluator, numFolds=2, parallelism=2, seed=1
    )
    validated = best.fit(rows)
    assert validated.avgMetrics[1] < validated.avgMetrics[0]
    assert "telling" in [row["term"] for row in validated.bestModel.result.coefficients.collect()]


def test_an_unknown_option_is_refused():
    with pytest.raises(riskset.InputError, match="no option 'tie'"):
        ml.Cox(tie="efron")
