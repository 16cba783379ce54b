"""The models and evaluators as stages of pyspark.ml. Each takes the options of its function as keywords.

Made from the options by `mvn test -Dregenerate`; do not edit.
"""

from riskset import _analyses
from riskset._stages import Evaluator, Regression
from riskset._stages import RegressionModel as RegressionModel


class KaplanMeier(Regression, function=_analyses.kaplan_meier):
    pass


class Parametric(Regression, function=_analyses.parametric):
    pass


class Cox(Regression, function=_analyses.cox):
    pass


class Recurrent(Regression, function=_analyses.recurrent):
    pass


class FineGray(Regression, function=_analyses.fine_gray):
    pass


class Logistic(Regression, function=_analyses.logistic):
    pass


class ConditionalLogistic(Regression, function=_analyses.conditional_logistic):
    pass


class Multinomial(Regression, function=_analyses.multinomial):
    pass


class Ordinal(Regression, function=_analyses.ordinal):
    pass


class Poisson(Regression, function=_analyses.poisson):
    pass


class Linear(Regression, function=_analyses.linear):
    pass


class BrierEvaluator(Evaluator, function=_analyses.brier):
    _larger_is_better = False


class ConcordanceEvaluator(Evaluator, function=_analyses.concordance):
    _larger_is_better = True
