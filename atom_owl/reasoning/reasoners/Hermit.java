import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.util.StringJoiner;
import org.coode.owlapi.functionalparser.OWLFunctionalSyntaxOWLParser;
import org.semanticweb.HermiT.Configuration;
import org.semanticweb.HermiT.Reasoner;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.io.StringDocumentSource;
import org.semanticweb.owlapi.model.*;

/** HermiT as a server of questions. process.py describes the lines that it reads and writes. */
public class Hermit {
    public static void main(String[] arguments) throws Exception {
        PrintStream answers = new PrintStream(System.out, true, "UTF-8");
        System.setOut(System.err);
        BufferedReader questions = new BufferedReader(new InputStreamReader(System.in, "UTF-8"));
        OWLOntologyManager manager = OWLManager.createOWLOntologyManager();
        for (String line; (line = questions.readLine()) != null; ) {
            OWLOntology ontology = manager.createOntology();
            try {
                String[] question = line.split("\t", 2);
                new OWLFunctionalSyntaxOWLParser().parse(new StringDocumentSource(question[1]), ontology);
                answers.println("found\t" + unsatisfiable(ontology, question[0]));
            } catch (Exception | StackOverflowError | OutOfMemoryError error) {
                answers.println("error\t" + error.toString().replaceAll("\\s+", " "));
            }
            manager.removeOntology(ontology);
        }
    }

    private static String unsatisfiable(OWLOntology ontology, String classes) {
        Configuration configuration = new Configuration();
        configuration.ignoreUnsupportedDatatypes = true;
        configuration.throwInconsistentOntologyException = false;
        Reasoner reasoner = new Reasoner(configuration, ontology);
        OWLDataFactory factory = ontology.getOWLOntologyManager().getOWLDataFactory();
        if (!reasoner.isConsistent()) {
            return factory.getOWLThing().getIRI().toString();
        }
        StringJoiner found = new StringJoiner(" ");
        for (String iri : classes.split(" ")) {
            if (!iri.isEmpty() && !reasoner.isSatisfiable(factory.getOWLClass(IRI.create(iri)))) {
                found.add(iri);
            }
        }
        return found.toString();
    }
}
