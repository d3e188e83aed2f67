package io.deadband.operator;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.deadband.clearing.Clearing;
import io.deadband.files.CaseFolder;
import org.junit.jupiter.api.Test;

/** Looks at every class of the project that goes into pricing-service. */
class ArchitectureTest {
    private static final JavaClasses OPERATOR = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("io.deadband");
    private static final String[] PRIVATE = {"io.deadband.customers..", "io.deadband.aggregator.."};

    @Test
    void theOperatorNeitherHoldsNorUsesTheAggregatorsPrivateModel() {
        assertThat(OPERATOR.contain(Clearing.class)).isTrue();
        noClasses()
                .should()
                .resideInAnyPackage(PRIVATE)
                .orShould()
                .dependOnClassesThat()
                .resideInAnyPackage(PRIVATE)
                .check(OPERATOR);
    }

    @Test
    void theOperatorDoesNotLookForTheirFiles() {
        noClasses()
                .that()
                .resideInAPackage("io.deadband.operator..")
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(CaseFolder.class)
                .check(OPERATOR);
    }

    @Test
    void aClearingDoesNoInputOrOutput() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "..clearing..",
                        "io.deadband.pricing..",
                        "..revision..",
                        "..plant..",
                        "..response..",
                        "..solver..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.io..", "java.nio..", "java.net..", "java.sql..", "org.apache.kafka..")
                .check(OPERATOR);
    }
}
