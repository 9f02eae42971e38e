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
interface PooledModels<T> extends Serializable {
  /** The models by name, in a fixed order. */
  Map<String, ModelForm> forms();

  HouseholdReadings home(T household);

  /** A household's rows, in order of their steps. */
  Dataset training(T household, CommonCovariates common, ModelForm form);

  /** When the models are fitted. */
  Rounds rounds(HouseholdReadings home);

  /**
   * The fits of a pool.
   *
   * @param start the first step that may have a row
   * @param origins the steps before which each fit learns
   * @param rowsEach how many rows a household gives to the sample of one fit
   */
  record Rounds(int start, List<Integer> origins, double rowsEach) implements Serializable {
    static Rounds of(int start, IntStream origins, HouseholdReadings home, Stacking settings) {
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

  private static IntStream weekly(int first, StudyCalendar studyCalendar) {
    return IntStream.iterate(
        first, t -> t < studyCalendar.size(), t -> t + studyCalendar.perWeek());
  }

  /** The common experts. */
  record OfExperts(Stacking settings) implements PooledModels<HouseholdReadings> {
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
    public HouseholdReadings home(HouseholdReadings household) {
      return household;
    }

    @Override
    public Dataset training(HouseholdReadings household, CommonCovariates common, ModelForm form) {
      return new HouseholdCovariates(household, common).training(form);
    }

    @Override
    public Rounds rounds(HouseholdReadings home) {
      return Rounds.of(
          0, weekly(home.studyCalendar().firstForecast(), home.studyCalendar()), home, settings);
    }
  }

  /** The stack and its constant baseline. A last fit, on everything, is for the local effects. */
  record OfWeights(StackSetup setup) implements PooledModels<ExpertForecasts> {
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
    public HouseholdReadings home(ExpertForecasts household) {
      return household.home();
    }

    @Override
    public Dataset training(ExpertForecasts household, CommonCovariates common, ModelForm form) {
      return household.training(common, form);
    }

    @Override
    public Rounds rounds(HouseholdReadings home) {
      StudyCalendar studyCalendar = home.studyCalendar();
      IntStream last = setup.ahead() ? IntStream.empty() : IntStream.of(studyCalendar.size());
      return Rounds.of(
          studyCalendar.firstForecast(),
          IntStream.concat(weekly(studyCalendar.firstScored(), studyCalendar), last),
          home,
          setup.settings());
    }
  }
}
