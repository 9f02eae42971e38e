package org.loadlab.transforms.model.additive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.loadlab.transforms.AdditiveFromR;
import org.loadlab.transforms.FromR;
import org.loadlab.transforms.Truth;
import org.loadlab.transforms.model.Learner;
import org.loadlab.transforms.model.RowTrainer;
import org.loadlab.transforms.model.Rows;

class FitTest {
  @Test
  void everyKindOfEffectAgreesWithMgcv() throws IOException {
    JsonNode fits = AdditiveFromR.get("fits");
    Map<String, double[]> columns = new HashMap<>();
    fits.get("data")
        .properties()
        .forEach(column -> columns.put(column.getKey(), FromR.vector(column.getValue())));
    Dataset data = new Dataset(500, columns, columns.get("y"));
    Term hour = Term.parse("hour", "cyclic 10").on("hour", 24);
    List<Term> mean =
        new ArrayList<>(
            Planted.terms("x cubic 10", "z damped 8", "w linear", "f factor", "g random"));
    mean.add(hour);
    double[][] predictors =
        new Refitter(ModelForm.gaussian(mean, List.of(hour))).fit(data).best().predict(data);
    assertThat(Arrays.stream(predictors).mapToDouble(row -> row[0]).toArray())
        .containsExactly(FromR.vector(fits.get("mean")), within(2e-3));
    assertThat(
            Arrays.stream(predictors).mapToDouble(row -> LocationScale.deviation(row[1])).toArray())
        .containsExactly(FromR.vector(fits.get("deviation")), within(2e-3));

    Rows rows = Rows.ofColumns(columns.get("x"), columns.get("hour"));
    RowTrainer.Engine engine = gam(Map.of()).prepare(rows).fit(columns.get("y"), 1);
    assertThat(IntStream.range(0, 500).mapToDouble(i -> engine.predict(rows.row(i))).toArray())
        .containsExactly(FromR.vector(fits.get("plain")), within(0.01));
  }

  @Test
  void gaulssIndIsAsGoodAsMgcvsOnLondonHomes() throws IOException {
    JsonNode homes = new ObjectMapper().readTree(Truth.file("reference/gaulss.json"));
    assertThat(homes).hasSize(4);
    for (JsonNode expected : homes) {
      LondonHome home = LondonHome.read(Truth.file("data/london"), expected.get("meter").asText());
      assertThat(home.logLoss(new Refitter(LondonHome.FORM).fit(home.training()).best()))
          .isCloseTo(expected.get("logLoss").asDouble(), within(0.03));
    }
  }

  @Test
  void aWarmStartEndsWhereAColdOneDoes() {
    Dataset data = Planted.gaussian(3000, new Random(1));
    ModelForm form =
        ModelForm.gaussian(Planted.terms("x cubic", "f factor"), Planted.terms("z cubic"));
    Refitter warm = new Refitter(form);
    warm.grow(data.head(1000), 1000);
    warm.grow(data.head(2500), 2500);
    assertThat(MathArrays.concatenate(warm.grow(data, 3000).predict(data)))
        .containsExactly(
            MathArrays.concatenate(new Refitter(form).fit(data).best().predict(data)),
            within(0.01));
  }

  @Test
  void flatDataUnknownValuesAndUnseenLevelsGiveNumbers() {
    Dataset varied = Planted.gaussian(400, new Random(2));
    double[] flat = new double[400];
    Arrays.fill(flat, -6.9);
    Dataset still = new Dataset(400, Map.of("x", flat, "z", flat, "f", flat), flat);
    ModelForm form =
        ModelForm.gaussian(
            Planted.terms("x cubic", "z linear", "f factor"),
            Planted.terms("z damped", "f random"));
    double[] odd = {Double.NaN, 99};
    Dataset strange = new Dataset(2, Map.of("x", odd, "z", odd, "f", odd));
    Refitter refitter = new Refitter(form);
    double[] ofStill = refitter.fit(still).best().predict(strange)[1];
    assertThat(ofStill[0]).isCloseTo(-6.9, within(0.1));
    assertThat(LocationScale.deviation(ofStill[1])).isBetween(0.01, 0.02);

    AdditiveModel model = refitter.fit(varied).best();
    assertThat(Arrays.stream(MathArrays.concatenate(model.predict(strange))).boxed())
        .allMatch(Double::isFinite);
    double[] half = {0.5, 0.5, 0.5, 0.5, 0.5};
    double[] byLevel =
        Arrays.stream(
                model.predict(
                    new Dataset(
                        5, Map.of("x", half, "z", half, "f", new double[] {0, 1, 2, 3, 9}))))
            .mapToDouble(row -> row[0])
            .toArray();
    assertThat(byLevel[4]).isCloseTo(StatUtils.mean(byLevel, 0, 4), within(0.01));
    assertThat(byLevel[4]).isCloseTo(Math.sin(2.5), within(0.15));
  }

  private static RowTrainer gam(Map<String, ?> settings) {
    return (RowTrainer) Learner.of(new AdditiveRegression(), settings).trainer();
  }

  @Test
  void pastTheDataACubicGoesOnStraightAndADampedSplineStaysLevel() {
    double[] x = IntStream.rangeClosed(0, 200).mapToDouble(i -> i / 100.0).toArray();
    double[] y = Arrays.stream(x).map(value -> 3 * value).toArray();
    assertThat(gam(Map.of()).prepare(Rows.ofColumns(x)).fit(y, 1).predict(new double[] {4}))
        .isCloseTo(12, within(0.01));
    assertThat(
            gam(Map.of("spline", "damped", "basis", 6))
                .prepare(Rows.ofColumns(x))
                .fit(y, 1)
                .predict(new double[] {4}))
        .isCloseTo(6, within(0.01));
    assertThatThrownBy(() -> gam(Map.of("basis", 3))).hasMessageContaining("4 to 100");
    assertThatThrownBy(() -> gam(Map.of("spline", "factor")))
        .hasMessageContaining("cubic or damped");
  }
}
