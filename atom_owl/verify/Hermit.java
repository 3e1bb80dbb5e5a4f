import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.semanticweb.HermiT.Configuration;
import org.semanticweb.HermiT.Reasoner;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.io.StringDocumentSource;
import org.semanticweb.owlapi.model.*;
import uk.ac.manchester.cs.owl.owlapi.turtle.parser.TurtleOntologyParser;
import uk.ac.manchester.cs.owlapi.modularity.ModuleType;
import uk.ac.manchester.cs.owlapi.modularity.SyntacticLocalityModuleExtractor;

/**
 * Answers reasoner.py's questions, one a line, so that a repair starts Java only once.
 *
 * <pre>
 * load    TAB triples                 the number of a new part, which holds those axioms
 * unsat   TAB parts TAB classes       the classes that the parts make unsatisfiable
 * narrow  TAB parts TAB classes       the parts that bear on the classes, cut down to what does
 * </pre>
 *
 * owl:Thing stands for an inconsistency. An answer that starts with "!" is an error.
 */
public class Hermit {
    private static final int FEW_CLASSES = 100;

    private final OWLOntologyManager manager = OWLManager.createOWLOntologyManager();
    private final List<Set<OWLAxiom>> parts = new ArrayList<>();

    public static void main(String[] arguments) throws Exception {
        PrintStream answers = new PrintStream(System.out, true, "UTF-8");
        System.setOut(System.err);
        BufferedReader questions = new BufferedReader(new InputStreamReader(System.in, "UTF-8"));
        Hermit hermit = new Hermit();
        for (String line; (line = questions.readLine()) != null; ) {
            try {
                answers.println(hermit.answer(line.split("\t", -1)));
            } catch (Exception | StackOverflowError | OutOfMemoryError error) {
                answers.println("!" + error.toString().replaceAll("\\s+", " "));
            }
        }
    }

    private String answer(String[] question) throws Exception {
        if (question[0].equals("load")) {
            return load(question[1]);
        }
        String[] numbers = question[1].split(" ");
        Set<OWLAxiom> axioms = new HashSet<>();
        for (String number : numbers) {
            axioms.addAll(parts.get(Integer.parseInt(number)));
        }
        List<OWLClass> classes = new ArrayList<>();
        for (String iri : question[2].split(" ")) {
            classes.add(manager.getOWLDataFactory().getOWLClass(IRI.create(iri)));
        }
        if (question[0].equals("narrow")) {
            return narrow(numbers, module(axioms, classes));
        }
        return unsatisfiable(classes.size() < FEW_CLASSES ? module(axioms, classes) : axioms, classes);
    }

    private String load(String triples) throws Exception {
        OWLOntology ontology = manager.createOntology();
        new TurtleOntologyParser().parse(new StringDocumentSource(triples), ontology);
        parts.add(new HashSet<>(ontology.getLogicalAxioms()));
        manager.removeOntology(ontology);
        return Integer.toString(parts.size() - 1);
    }

    /** The bottom module, which entails all that the axioms do about what is above the classes. */
    private Set<OWLAxiom> module(Set<OWLAxiom> axioms, List<OWLClass> classes) throws Exception {
        OWLOntology ontology = manager.createOntology(axioms);
        Set<OWLEntity> signature = new HashSet<>(classes);
        signature.addAll(ontology.getIndividualsInSignature());
        Set<OWLAxiom> module =
            new SyntacticLocalityModuleExtractor(manager, ontology, ModuleType.BOT).extract(signature);
        manager.removeOntology(ontology);
        return module;
    }

    private String narrow(String[] numbers, Set<OWLAxiom> module) {
        List<String> left = new ArrayList<>();
        for (String number : numbers) {
            Set<OWLAxiom> part = parts.get(Integer.parseInt(number));
            part.retainAll(module);
            if (!part.isEmpty()) {
                left.add(number);
            }
        }
        return String.join(" ", left);
    }

    private String unsatisfiable(Set<OWLAxiom> axioms, List<OWLClass> classes) throws Exception {
        OWLOntology ontology = manager.createOntology(axioms);
        Configuration configuration = new Configuration();
        configuration.ignoreUnsupportedDatatypes = true;
        configuration.throwInconsistentOntologyException = false;
        Reasoner reasoner = new Reasoner(configuration, ontology);
        List<String> found = new ArrayList<>();
        if (!reasoner.isConsistent()) {
            found.add(manager.getOWLDataFactory().getOWLThing().getIRI().toString());
        } else {
            for (OWLClass candidate : classes) {
                if (!reasoner.isSatisfiable(candidate)) {
                    found.add(candidate.getIRI().toString());
                }
            }
        }
        reasoner.dispose();
        manager.removeOntology(ontology);
        return String.join(" ", found);
    }
}
