package io.plumbline;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("io.plumbline");

    @Test
    void numericsKnowNothingOfGeoTools() {
        noClasses()
                .that()
                .resideOutsideOfPackage("io.plumbline.coverage..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.geotools..", "org.locationtech..", "io.plumbline.coverage..")
                .check(CLASSES);
    }

    @Test
    void basePackagesKnowNoSubject() {
        String[] base = {
            "..plumbline.job", "..plumbline.earth", "..plumbline.linalg", "..plumbline.grid", "..plumbline.fft"
        };
        noClasses()
                .that()
                .resideInAnyPackage(base)
                .should()
                .dependOnClassesThat(JavaClass.Predicates.resideInAPackage("io.plumbline..")
                        .and(JavaClass.Predicates.resideOutsideOfPackages(base)))
                .check(CLASSES);
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("io.plumbline.(**)").should().beFreeOfCycles().check(CLASSES);
    }
}
