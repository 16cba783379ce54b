import gc
import inspect
import sys

import numpy
import pytest

import riskset

MODEL = {"time": "time", "event": "dead", "covariates": ["arm", "age"]}


@pytest.fixture(scope="module")
def fit(patients):
    return riskset.cox(patients, **MODEL)


def test_a_function_tells_its_options():
    assert {"ties", "conf_level", "covariates"} <= set(inspect.signature(riskset.cox).parameters)
    assert "conf_level: level of confidence limits (default 0.95)" in riskset.cox.__doc__


def test_tables_are_attributes(fit):
    assert [row["term"] for row in fit.coefficients.collect()] == ["arm=placebo", "age"]
    assert "ph_test" in dir(fit)
    assert fit.rows() == {"read": 200, "used": 200}
    assert not hasattr(fit, "coeficients")
    with pytest.raises(riskset.InputError, match="make no table 'residuals'"):
        fit.residuals.show()


def test_reading_tables_does_not_fit_again(spark, patients, request):
    if request.config.getoption("spark") == "connect":
        pytest.skip("a client has no accumulators")
    reads = spark.sparkContext.accumulator(0)
    counted = spark.createDataFrame(patients.rdd.map(lambda row: reads.add(1) or row), patients.schema)
    riskset.cox(counted, **MODEL)
    fitting = reads.value
    fit = riskset.cox(counted, **MODEL)
    for _ in range(2):
        assert all(fit[table].collect() for table in ["coefficients", "covariance"])
    assert reads.value == 2 * fitting


def test_a_mistake_has_our_message_alone(patients):
    with pytest.raises(riskset.InputError) as refusal:
        riskset.cox(patients, time="tiem", event="dead")
    assert "'time'" in str(refusal.value) and "\n" not in str(refusal.value) and "java" not in str(refusal.value)
    assert refusal.value.__suppress_context__
    with pytest.raises(riskset.InputError, match="did you mean 'covariates'"):
        riskset.cox(patients, time="time", covariate="age")
    with pytest.raises(riskset.InputError, match="event: a Column cannot stand here"):
        riskset.cox(patients, time="time", event=patients.dead == 1)


def test_a_warning_is_pythons_and_names_the_callers_line(patients):
    with pytest.warns(riskset.InputWarning, match="left out") as caught:
        curves = riskset.kaplan_meier(patients, time="time / dead", event="dead")
    assert [each.filename for each in caught if each.category is riskset.InputWarning] == [__file__] * len(
        curves.warnings
    )


def test_names_and_values_stay_text(patients, fit):
    name, level = "it's a, \\b ${env:HOME} {0} %41+å", "x'); DROP VIEW y; -- ${z}"
    renamed = patients.replace("placebo", level).withColumnRenamed("arm", name)
    odd = riskset.cox(renamed, time="time", event="dead", covariates=[name, "age"], reference={name: level})
    first = odd.coefficients.first()
    assert first["term"] == name + "=drug"
    assert first["estimate"] == pytest.approx(-fit.coefficients.first()["estimate"])


def test_a_model_scores_alike_after_saving(spark, fit, trial, tmp_path):
    predicted = fit.predict(trial.head(3), times=numpy.array([1, 2])).collect()
    assert [row["time"] for row in predicted] == [1, 2] * 3
    fit.save(tmp_path / "cox")
    loaded = riskset.load(tmp_path / "cox", spark=spark)
    scored = loaded.transform(trial.head(3), horizon=2).collect()
    assert [row["survival"] for row in scored] == pytest.approx([row["survival"] for row in predicted[1::2]])
    with pytest.raises(riskset.InputError, match="herbs"):
        loaded.predict(trial.head(1).assign(arm="herbs"), times=1)


def test_a_result_shows_itself(fit, tmp_path, monkeypatch):
    assert "arm=placebo" in repr(fit) and "<table>" in fit._repr_html_()
    assert "forest" in fit.plots and fit.plots["forest"]._repr_html_().startswith("<svg")
    assert fit.report()._repr_html_().startswith("<iframe")
    fit.write(tmp_path / "out")
    assert (tmp_path / "out/plots/forest.svg").read_text() == fit.plots["forest"].text
    monkeypatch.setattr(sys.modules["__main__"], "__zeppelin__", object(), raising=False)
    assert repr(fit).startswith("\n%html <div>") and str(fit.plots["forest"]).startswith("\n%html <svg")


def test_a_plot_is_finished_without_a_new_fit(fit):
    svg = fit.plot("forest", title="Deaths", x_range=(0.5, 4), labels={"arm": "Arm", "arm.drug": "Drug, daily"}).text
    assert all(f">{text}<" in svg for text in ["Deaths", "Arm", "Drug, daily", "reference"])
    assert ">Deaths<" not in fit.plots["forest"].text


def test_the_option_plot_still_gives_the_whole_result(patients):
    fit = riskset.cox(patients, time="time", event="dead", covariates="arm", plot="baseline", title="Deaths")
    assert ">Deaths<" in fit.plots["baseline"].text and ">Deaths<" not in fit.plots["forest"].text


def test_a_table_outlives_its_result_and_the_users_cache_stays(spark, patients):
    curves = riskset.kaplan_meier(patients, time="time", event="dead")
    view, late = curves._view.name, curves.curve.where("time > 1")
    del curves
    gc.collect()
    riskset.proportions(patients, outcome="dead")
    assert not spark.catalog.tableExists(view)
    assert late.count() > 0
    assert patients.storageLevel.useMemory


def test_a_relative_path_starts_at_pythons_folder(spark, trial, tmp_path, monkeypatch, request):
    if request.config.getoption("spark") == "connect":
        pytest.skip("paths are the server's")
    monkeypatch.chdir(tmp_path)
    trial.to_csv("trial.csv", sep=";", decimal=",", index=False)
    assert riskset.cox("trial.csv", **MODEL, output="out", spark=spark).rows()["used"] == 200
    assert (tmp_path / "out/coefficients.csv").exists()
