//! Reads FlatZinc into terms for the solver. The model's variable number `n` is `Term::variable(n)`.

mod annotation;
mod constraint;
mod declaration;
mod items;
mod outputs;
mod value;

pub use annotation::Annotation;
pub use outputs::Piece;

use declaration::Declaration;
use flatzinc::{Expr, OptimizationType};
use items::{Items, original_name};
use nicolog_runtime::Term;
use outputs::Outputs;
use value::{Names, Set, Value};
use winnow::Parser;
use winnow::error::ContextError;

const NO_FLOATS: &str = "floats are not supported: this solver takes integers and Booleans";
/// A domain that spans more is halved, not tried a value at a time.
const WIDEST_STEPPED: u128 = 1 << 16;

pub struct Model {
    pub variables: Vec<Variable>,
    /// Terms for `post/1`. Equalities come first: variables that are unified before they have domains are truly one.
    pub constraints: Vec<Term>,
    pub outputs: Outputs,
    pub goal: Goal,
    pub search: Vec<Annotation>,
    pub largest_constant: u128,
    names: Names,
}

pub struct Variable {
    /// Flattening introduced it, or a constraint defines it.
    pub is_derived: bool,
    /// It has no bounds, or spans more than [`WIDEST_STEPPED`].
    pub is_wide: bool,
    pub is_output: bool,
}

pub enum Goal {
    Satisfy,
    Optimise { cost: Term, is_maximum: bool },
}

pub struct Fault {
    pub line: usize,
    pub cause: String,
}

#[derive(Default)]
struct Reader {
    names: Names,
    variables: Vec<Variable>,
    equalities: Vec<Term>,
    domains: Vec<Term>,
    constraints: Vec<Term>,
    outputs: Outputs,
    solve: Option<(Goal, Vec<Annotation>)>,
}

pub fn model(text: &str) -> Result<Model, Fault> {
    let mut items = Items::new(text);
    Reader::default().read(&mut items).map_err(|cause| Fault { line: items.line(), cause })
}

impl Model {
    /// The variables that an annotation's argument lists, or names an array of.
    pub fn variables_in(&self, argument: &Annotation) -> Vec<usize> {
        let names = std::iter::once(argument).chain(argument.parts());
        names.filter_map(|part| self.names.get(part.name())).flat_map(variables_of).collect()
    }
}

fn scalars_of(value: &Value) -> &[Term] {
    match value {
        Value::Scalar(term) => std::slice::from_ref(term),
        Value::Array(terms) => terms,
        Value::Set(_) | Value::Sets(_) => &[],
    }
}

fn variables_of(value: &Value) -> impl Iterator<Item = usize> {
    scalars_of(value).iter().filter_map(|term| if let Term::Variable { id, .. } = term { Some(*id) } else { None })
}

fn parse<'a, Item>(mut parser: impl Parser<&'a str, Item, ContextError>, body: &'a str) -> Result<Item, String> {
    parser.parse(body).map_err(|_| format!("syntax error in `{body:.60}`"))
}

impl Reader {
    fn read(mut self, items: &mut Items) -> Result<Model, String> {
        while items.advance()? {
            self.item(&items.body, &items.annotations)?;
        }
        let Reader { names, variables, equalities: mut all, domains, constraints, outputs, solve } = self;
        let (goal, search) = solve.ok_or("the model has no solve item")?;
        all.extend(domains.into_iter().chain(constraints));
        Ok(Model {
            variables,
            constraints: all,
            outputs,
            goal,
            search,
            largest_constant: names.largest_constant,
            names,
        })
    }

    fn item(&mut self, body: &str, annotations: &str) -> Result<(), String> {
        let declared_type = || body.split(':').next().unwrap_or(body);
        let declaration = match body.split(' ').next() {
            _ if self.solve.is_some() => return Err("the solve item must be the last".into()),
            Some("predicate") => return Ok(()),
            Some("constraint") => return self.constraint(body, annotations),
            Some("solve") => return self.solve(body, annotations),
            _ if declared_type().contains("var ") => {
                let item = parse(flatzinc::variables::declarations::var_decl_item, body)?;
                Declaration::of_variable(item, &mut self.names)?
            }
            _ => {
                let item = parse(flatzinc::parameters::declarations::par_decl_item, body)?;
                Declaration::of_parameter(item, &mut self.names)?
            }
        };
        self.declare(declaration, annotations)
    }

    fn declare(&mut self, declaration: Declaration, annotations: &str) -> Result<(), String> {
        let Declaration { name, is_boolean, domain, value } = declaration;
        let value = value.unwrap_or_else(|| self.new_variable(domain.as_ref(), annotations));
        if let Some(domain) = domain {
            for term in scalars_of(&value) {
                self.domains.push(match *domain.ranges() {
                    [(low, high)] => {
                        Term::compound("within", [term.clone(), self.names.integer(low), self.names.integer(high)])
                    }
                    _ => Term::compound("set_in", [term.clone(), domain.term()]),
                });
            }
        }
        if annotations.contains("::output_") {
            let is_output = |annotation: &&Annotation| matches!(annotation.name(), "output_var" | "output_array");
            if let Some(annotation) = Annotation::read_all(annotations)?.iter().find(is_output) {
                self.outputs.add(&original_name(&name), &value, is_boolean, annotation);
                variables_of(&value).for_each(|variable| self.variables[variable].is_output = true);
            }
        }
        self.names.define(name, value)
    }

    fn new_variable(&mut self, domain: Option<&Set>, annotations: &str) -> Value {
        let span = |domain: &Set| Some(domain.ranges().last()?.1.abs_diff(domain.ranges()[0].0));
        self.variables.push(Variable {
            is_derived: annotation::split(annotations).any(|it| matches!(it, "var_is_introduced" | "is_defined_var")),
            is_wide: domain.is_none_or(|domain| span(domain) > Some(WIDEST_STEPPED)),
            is_output: false,
        });
        Value::Scalar(Term::variable(self.variables.len() - 1))
    }

    fn constraint(&mut self, body: &str, annotations: &str) -> Result<(), String> {
        let item = parse(flatzinc::constraints::constraint_item, body)?;
        let arguments = item.exprs.into_iter().map(|it| self.names.value(it)).collect::<Result<_, _>>()?;
        let wants_holes = annotation::split(annotations).any(|it| matches!(it, "domain" | "domain_propagation"));
        let term = constraint::term(&item.id, arguments, wants_holes)?;
        let is_equality =
            matches!(&term, Term::Compound(name, _) if ["bool2int", "bool_eq", "int_eq"].contains(&&**name));
        if is_equality { &mut self.equalities } else { &mut self.constraints }.push(term);
        Ok(())
    }

    fn solve(&mut self, body: &str, annotations: &str) -> Result<(), String> {
        let mut optimise = |direction, cost: Expr| match self.names.value(cost)? {
            Value::Scalar(cost) => Ok(Goal::Optimise { cost, is_maximum: direction == OptimizationType::Maximize }),
            _ => Err(String::from("the objective must be an integer")),
        };
        let goal = match parse(flatzinc::solve_items::solve_item, body)?.goal {
            flatzinc::Goal::Satisfy => Goal::Satisfy,
            flatzinc::Goal::OptimizeBool(direction, cost) => optimise(direction, cost.into())?,
            flatzinc::Goal::OptimizeInt(direction, cost) => optimise(direction, cost.into())?,
            flatzinc::Goal::OptimizeFloat(direction, cost) => optimise(direction, cost.into())?,
            flatzinc::Goal::OptimizeSet(direction, cost) => optimise(direction, cost.into())?,
        };
        self.solve = Some((goal, Annotation::read_all(annotations)?));
        Ok(())
    }
}
