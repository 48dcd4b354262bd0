package io.sdkfactory;

import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.assignableTo;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.properties.HasName;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.sdkfactory.core.Json;
import io.sdkfactory.core.Trees;
import io.sdkfactory.engine.spec.Yaml;
import jakarta.persistence.Entity;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {
  private static final JavaClasses SOURCE = new ClassFileImporter().importPath("target/classes");

  @Test
  void packagesHaveNoCycles() {
    slices().matching("io.sdkfactory.(**)").should().beFreeOfCycles().check(SOURCE);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "io.sdkfactory.http.api..",
        "io.sdkfactory.http.web..",
        "io.sdkfactory.http..",
        "io.sdkfactory.client.."
      })
  void nothingDependsOnAFrontEnd(String frontEnd) {
    noClasses()
        .that()
        .resideOutsideOfPackage(frontEnd)
        .should()
        .dependOnClassesThat()
        .resideInAPackage(frontEnd)
        .check(SOURCE);
  }

  @Test
  void theClientNeedsOnlyWhatIsInItsJar() {
    classes()
        .that()
        .resideInAnyPackage("io.sdkfactory.client..", "io.sdkfactory.core..")
        .should()
        .onlyDependOnClassesThat(
            HasName.Predicates.nameMatching(
                "(?!io\\.|jakarta\\.).*|io\\.sdkfactory\\.(client|core)\\..*"))
        .check(SOURCE);
  }

  @Test
  void inTheServiceOnlyTheSandboxStartsProcesses() {
    noClasses()
        .that()
        .resideOutsideOfPackages("..sandbox..", "..client..")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(ProcessBuilder.class, Process.class)
        .check(SOURCE);
  }

  @Test
  void whatRunsLayersCannotReachKeysOrTheStore() {
    noClasses()
        .that()
        .resideInAnyPackage("io.sdkfactory.engine..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("io.sdkfactory.platform.signing..", "jakarta.persistence..")
        .orShould()
        .dependOnClassesThat()
        .haveNameMatching(".*\\.(Blobs|\\w*BlobStore)")
        .check(SOURCE);
  }

  @Test
  void oneClassForEachFormatMakesMappers() {
    noClasses()
        .that()
        .doNotBelongToAnyOf(Json.class, Yaml.class)
        .should()
        .callCodeUnitWhere(
            target(owner(assignableTo(ObjectMapper.class)))
                .and(target(nameMatching("<init>|builder"))))
        .check(SOURCE);
  }

  @Test
  void lombokWritesNothingButConstructors() throws IOException {
    assertThat(Trees.list(Path.of("src/main/java")))
        .filteredOn(Files::isRegularFile)
        .allSatisfy(
            file ->
                assertThat(file)
                    .content()
                    .doesNotContainPattern("lombok\\.(?!RequiredArgsConstructor;)"));
  }

  @Test
  void rowsStayInTheirPackages() {
    classes().that().areAnnotatedWith(Entity.class).should().bePackagePrivate().check(SOURCE);
  }

  @Test
  void namesSayWhatAClassDoes() {
    noClasses().should().haveNameMatching("(?i).*(util|helper|manager).*").check(SOURCE);
  }

  @Test
  void everyPackageIsNullMarked() {
    assertThat(SOURCE)
        .allSatisfy(
            type ->
                assertThat(type.getPackage().isAnnotatedWith(NullMarked.class))
                    .as(type.getPackageName())
                    .isTrue());
  }

  @ParameterizedTest
  @ValueSource(strings = {"src/main/java", "containers/yocto", "containers/test"})
  void theServiceKnowsNothingOfThePrebuiltLayer(String folder) throws IOException {
    assertThat(Trees.list(Path.of(folder)))
        .filteredOn(Files::isRegularFile)
        .isNotEmpty()
        .allSatisfy(file -> assertThat(file).content().doesNotContainIgnoringCase("prebuilt"));
  }
}
