import java.io.File;
import java.util.Scanner;
import java.util.StringJoiner;
import org.semanticweb.HermiT.Configuration;
import org.semanticweb.HermiT.Reasoner;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.model.*;

/** For each file named on standard input, prints a line with its unsatisfiable classes. */
public class Unsatisfiable {
    public static void main(String[] arguments) throws Exception {
        for (Scanner paths = new Scanner(System.in); paths.hasNextLine(); ) {
            StringJoiner found = new StringJoiner(" ");
            try {
                OWLOntology ontology = OWLManager.createOWLOntologyManager()
                    .loadOntologyFromOntologyDocument(new File(paths.nextLine()));
                Configuration configuration = new Configuration();
                configuration.throwInconsistentOntologyException = false;
                configuration.individualTaskTimeout = 3000;
                Reasoner reasoner = new Reasoner(configuration, ontology);
                for (OWLClass candidate : ontology.getClassesInSignature()) {
                    if (!candidate.isOWLNothing() && !reasoner.isSatisfiable(candidate)) {
                        found.add(candidate.getIRI().toString());
                    }
                }
            } catch (RuntimeException error) {
                found.add("refused:" + error.getClass().getSimpleName());
            }
            System.out.println(found);
        }
    }
}
