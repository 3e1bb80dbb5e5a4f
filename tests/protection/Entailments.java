import java.io.File;
import java.util.*;
import org.semanticweb.HermiT.Configuration;
import org.semanticweb.HermiT.Reasoner;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.io.FileDocumentSource;
import org.semanticweb.owlapi.model.*;

/**
 * Reads lines of a target and its merges, with tabs between. For each merge, prints what HermiT
 * finds in it about the target's terms and not in the target, then "end". With the argument "all"
 * it asks about restrictions, disjointness, properties and individuals, and else only classifies.
 */
public class Entailments {
    static final OWLDataFactory OWL = OWLManager.getOWLDataFactory();

    public static void main(String[] arguments) throws Exception {
        for (Scanner lines = new Scanner(System.in); lines.hasNextLine(); ) {
            String[] paths = lines.nextLine().split("\t");
            OWLOntology target = load(paths[0]);
            Set<String> known = entailed(target, target, arguments.length > 0);
            for (int i = 1; i < paths.length; i++) {
                Set<String> found = entailed(load(paths[i]), target, arguments.length > 0);
                if (known.contains("refused") || known.contains("inconsistent")) {
                    System.out.println("refused");
                } else {
                    found.removeAll(known);
                    found.forEach(System.out::println);
                }
                System.out.println("end");
            }
        }
    }

    static OWLOntology load(String path) throws Exception {
        OWLOntologyManager manager = OWLManager.createOWLOntologyManager();
        // Every import leads to a file that does not exist, so none is downloaded.
        manager.addIRIMapper(iri -> IRI.create(new File(path + ".absent")));
        OWLOntologyLoaderConfiguration configuration = new OWLOntologyLoaderConfiguration()
            .setMissingImportHandlingStrategy(MissingImportHandlingStrategy.SILENT);
        return manager.loadOntologyFromOntologyDocument(new FileDocumentSource(new File(path)), configuration);
    }

    static Set<String> entailed(OWLOntology ontology, OWLOntology target, boolean all) {
        Set<String> found = new TreeSet<>();
        Configuration configuration = new Configuration();
        configuration.ignoreUnsupportedDatatypes = true;
        configuration.individualTaskTimeout = all ? 2000 : -1;
        try {
            Reasoner reasoner = new Reasoner(configuration, ontology);
            if (!reasoner.isConsistent()) return new TreeSet<>(Set.of("inconsistent"));
            Set<OWLClass> classes = target.getClassesInSignature();
            for (OWLClass below : classes) {
                Set<OWLClass> above = new HashSet<>(reasoner.getSuperClasses(below, false).getFlattened());
                above.addAll(reasoner.getEquivalentClasses(below).getEntities());
                above.retainAll(classes);
                above.forEach(each -> found.add(below + " < " + each));
            }
            for (OWLAxiom question : all ? questions(target) : List.<OWLAxiom>of()) {
                if (reasoner.isEntailed(question)) found.add(question.toString());
            }
        } catch (RuntimeException error) {
            return new TreeSet<>(Set.of("refused"));
        }
        return found;
    }

    static List<OWLAxiom> questions(OWLOntology target) {
        List<OWLAxiom> asked = new ArrayList<>();
        Set<OWLObjectProperty> roles = target.getObjectPropertiesInSignature();
        for (OWLClass one : target.getClassesInSignature()) {
            for (OWLClass other : target.getClassesInSignature()) {
                asked.add(OWL.getOWLSubClassOfAxiom(one, other.getObjectComplementOf()));
                for (OWLObjectProperty role : roles) {
                    asked.add(OWL.getOWLSubClassOfAxiom(one, OWL.getOWLObjectSomeValuesFrom(role, other)));
                    asked.add(OWL.getOWLSubClassOfAxiom(OWL.getOWLObjectSomeValuesFrom(role, other), one));
                }
            }
            for (OWLObjectProperty role : roles) {
                asked.add(OWL.getOWLObjectPropertyDomainAxiom(role, one));
                asked.add(OWL.getOWLObjectPropertyRangeAxiom(role, one));
            }
            for (OWLNamedIndividual individual : target.getIndividualsInSignature()) {
                asked.add(OWL.getOWLClassAssertionAxiom(one, individual));
            }
        }
        for (OWLObjectProperty role : roles) {
            roles.forEach(other -> asked.add(OWL.getOWLSubObjectPropertyOfAxiom(role, other)));
        }
        return asked;
    }
}
