"""What the stages of riskset.ml share. Each takes its Params from the signature of a function."""

import inspect
from collections.abc import Callable
from typing import Any, ClassVar

from pyspark import ml
from pyspark.ml import evaluation
from pyspark.ml.param import Param, Params
from pyspark.ml.util import DefaultParamsReadable, DefaultParamsReader, DefaultParamsWritable, DefaultParamsWriter
from pyspark.sql import DataFrame

from riskset._errors import InputError
from riskset._results import Model, load


class _Stage(Params):
    _function: ClassVar[Any]
    __signature__: ClassVar[inspect.Signature]

    def __init_subclass__(cls, function: Callable[..., object] | None = None) -> None:
        if function is not None:
            parameters = inspect.signature(function).parameters.values()
            options = [each for each in parameters if each.kind is each.KEYWORD_ONLY and each.name != "spark"]
            for option in options:
                setattr(cls, option.name, Param(Params._dummy(), option.name, f"as in riskset.{function.__name__}"))
            cls._function = staticmethod(function)
            cls.__signature__ = inspect.Signature(options)
            cls.__doc__ = function.__doc__

    def __init__(self, **options: Any) -> None:
        super().__init__()
        for name in options:
            if not self.hasParam(name):
                raise InputError(f"{type(self).__name__} has no option '{name}'; help() on it lists them")
        self._set(**options)

    def _run(self, rows: DataFrame) -> Any:
        return self._function(rows, **{param.name: value for param, value in self.extractParamMap().items()})


class RegressionModel(ml.Model, DefaultParamsWritable, DefaultParamsReadable["RegressionModel"]):
    """A fitted stage.

    Attributes:
        result: the fit, with its tables and plots
    """

    # Saved pipelines hold this name.
    __module__ = "riskset.ml"

    result: Model

    def _transform(self, dataset: DataFrame) -> DataFrame:
        return self.result.transform(dataset)

    def write(self) -> DefaultParamsWriter:
        return _Writer(self)

    @classmethod
    def read(cls) -> DefaultParamsReader["RegressionModel"]:
        return _Reader(cls)


class _Writer(DefaultParamsWriter):
    instance: RegressionModel

    def saveImpl(self, path: str) -> None:
        super().saveImpl(path)
        self.instance.result.save(f"{path}/model")


class _Reader(DefaultParamsReader[RegressionModel]):
    def load(self, path: str) -> RegressionModel:
        model = super().load(path)
        model.result = load(f"{path}/model", spark=self.sparkSession)
        return model


class Regression(_Stage, ml.Estimator[RegressionModel], DefaultParamsWritable, DefaultParamsReadable[Any]):
    """An analysis that fits a model, as an Estimator."""

    def _fit(self, dataset: DataFrame) -> RegressionModel:
        model = RegressionModel()
        model.result = self._run(dataset)
        return model


class Evaluator(_Stage, evaluation.Evaluator, DefaultParamsWritable, DefaultParamsReadable[Any]):
    """Judges the columns that a model's transform has added."""

    _larger_is_better: ClassVar[bool]

    def _evaluate(self, dataset: DataFrame) -> float:
        return float(self._run(dataset))

    def isLargerBetter(self) -> bool:
        return self._larger_is_better
