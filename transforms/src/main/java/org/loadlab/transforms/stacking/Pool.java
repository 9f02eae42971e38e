package org.loadlab.transforms.stacking;

import java.io.Serializable;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.loadlab.transforms.model.additive.Dataset;
import org.loadlab.transforms.model.additive.ModelForm;

/** Some models that are fitted to the rows of all households, whose elements are of one type. */
interface Pool<T> extends Serializable {
  /** The models by name, in a fixed order. */
  Map<String, ModelForm> forms();

  Home home(T household);

  /** A household's rows, in order of their steps. */
  Dataset training(T household, ModelForm form);

  /** When the models are fitted. */
  Rounds rounds(Home home);

  /**
   * The fits of a pool.
   *
   * @param start the first step that may have a row
   * @param origins the steps before which each fit learns
   * @param rowsEach how many rows a household gives to the sample of one fit
   */
  record Rounds(int start, List<Integer> origins, double rowsEach) implements Serializable {
    static Rounds of(int start, IntStream origins, Home home, Stacking settings) {
      return new Rounds(
          start,
          origins.boxed().toList(),
          (double) settings.pooling().sampleRows() / home.member().households());
    }

    /** The share of the rows before an origin that are in its sample. */
    double rate(int origin) {
      return rowsEach / (origin - start);
    }
  }

  private static IntStream weekly(int first, Almanac almanac) {
    return IntStream.iterate(first, t -> t < almanac.size(), t -> t + almanac.perWeek());
  }

  /** The common experts. */
  record OfExperts(Stacking settings) implements Pool<Home> {
    List<Expert> experts() {
      return settings.experts().stream().filter(e -> e.kind() == Expert.Kind.COMMON).toList();
    }

    @Override
    public Map<String, ModelForm> forms() {
      Map<String, ModelForm> forms = new LinkedHashMap<>();
      experts().forEach(expert -> forms.put(expert.name(), expert.form()));
      return forms;
    }

    @Override
    public Home home(Home household) {
      return household;
    }

    @Override
    public Dataset training(Home household, ModelForm form) {
      return new History(household).training(form);
    }

    @Override
    public Rounds rounds(Home home) {
      return Rounds.of(0, weekly(home.almanac().firstForecast(), home.almanac()), home, settings);
    }
  }

  /** The stack and its constant baseline. A last fit, on everything, is for the local effects. */
  record OfWeights(StackSetup setup) implements Pool<ExpertForecasts> {
    @Override
    public Map<String, ModelForm> forms() {
      ModelForm form = setup.settings().form();
      Map<String, ModelForm> forms = new LinkedHashMap<>();
      forms.put(Stacking.STACK, form);
      forms.put(
          Stacking.CONSTANT,
          new ModelForm(form.family(), Collections.nCopies(form.predictors().size(), List.of())));
      return forms;
    }

    @Override
    public Home home(ExpertForecasts household) {
      return household.home();
    }

    @Override
    public Dataset training(ExpertForecasts household, ModelForm form) {
      return household.training(form);
    }

    @Override
    public Rounds rounds(Home home) {
      Almanac almanac = home.almanac();
      IntStream last = setup.ahead() ? IntStream.empty() : IntStream.of(almanac.size());
      return Rounds.of(
          almanac.firstForecast(),
          IntStream.concat(weekly(almanac.firstScored(), almanac), last),
          home,
          setup.settings());
    }
  }
}
