package org.loadlab.runners;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.loadlab");

  @Test
  void importsRunOneWay() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("runners")
        .definedBy("org.loadlab.runners..")
        .layer("pipelines")
        .definedBy("org.loadlab.pipelines..")
        .layer("io")
        .definedBy("org.loadlab.io..")
        .layer("transforms")
        .definedBy("org.loadlab.transforms..")
        .whereLayer("runners")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("pipelines")
        .mayOnlyBeAccessedByLayers("runners")
        .whereLayer("io")
        .mayOnlyBeAccessedByLayers("runners", "pipelines")
        .check(CLASSES);
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("org.loadlab.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void modelsAndNumericsKnowNothingOfBeam() {
    noClasses()
        .that()
        .resideInAnyPackage("org.loadlab.transforms.model..", "org.loadlab.transforms.numerics..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.apache.beam..")
        .check(CLASSES);
  }

  @Test
  void theLibraryKnowsNoRunnerAndNoFileFormat() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.loadlab.runners..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.apache.beam.runners..")
        .check(CLASSES);
    noClasses()
        .that()
        .resideInAPackage("org.loadlab.transforms..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "com.fasterxml..", "de.siegmar..", "org.apache.beam.sdk.io..", "java.nio.file..")
        .check(CLASSES);
  }
}
