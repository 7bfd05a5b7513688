//! Settles which statements are the equations, and which only name a part of them.

use super::error::{Outcome, fault, quoted};
use super::limits::{Excess, MAX_TEXT_BYTES, check_statements};
use super::program::{Binding, Definition, Equation, Program};
use super::token::{Kind, NameId, Source, Token};

/// Whether `name` looks like that of an equation: `f`, `p2`, `eq_1`.
pub(super) fn is_label(name: &str) -> bool {
    let stem = name.trim_end_matches(|c: char| !c.is_alphabetic()).to_ascii_lowercase();
    matches!(&*stem, "f" | "g" | "h" | "p" | "q" | "e" | "eq" | "eqn" | "equation" | "poly" | "pol" | "expr")
}

/// Leaves in `program` the equations to solve, and the definitions that they need.
pub(super) fn settle(source: &Source, program: &mut Program) -> Outcome<()> {
    let query = program.query.take();
    let mut uses = vec![0u32; source.names.len()];
    let asked = query.iter().flat_map(|query| &query.equations);
    let bodies = program.definitions.iter().flat_map(|definition| &definition.body);
    program
        .equations
        .iter()
        .chain(asked)
        .chain(bodies)
        .flat_map(Equation::names)
        .for_each(|id| uses[id.index()] += 1);
    if let Some(query) = query {
        program.equations = query.equations;
        let mut listed = Vec::new();
        for item in query.rest {
            let lone = item.lone_name();
            if program.definitions.iter().any(|definition| Some(definition.name) == lone) {
                program.equations.push(item);
            } else if let Some(id) = lone {
                listed.extend((uses[id.index()] > 0).then_some(item.left[0]));
            } else if item.names().next().is_some() {
                program.equations.push(item);
            } else {
                program
                    .notes
                    .add("The solver's start or range was left out: all real solutions are counted.");
            }
        }
        if !listed.is_empty() {
            program.declared = listed;
        }
    } else {
        settle_doubts(source, program, &uses)?;
        let unused = |definition: &&Definition| uses[definition.name.index()] == 0 && !is_value(definition);
        program
            .equations
            .extend(program.definitions.iter().filter(unused).flat_map(|definition| &definition.body));
        program.equations.sort_by_key(|equation| equation.left[0].start);
        for function in
            program.definitions.iter().filter(unused).filter(|function| function.arguments.len() > 1)
        {
            program.arguments.extend(function.arguments.iter().map(|&name| (name, function.span.clone())));
        }
    }
    let mut equations = Vec::new();
    substitute(&program.equations, &program.definitions, &mut equations)?;
    program.equations = equations;
    keep_needed(source, program);
    Ok(())
}

/// A parameter or a number is never an equation.
fn is_value(definition: &Definition) -> bool {
    matches!(definition.binding, Binding::Let { .. }) || definition.is_number
}

/// Makes each `name = …` an equation, unless the name is plainly no unknown.
fn settle_doubts(source: &Source, program: &mut Program, uses: &[u32]) -> Outcome<()> {
    if program.definitions.is_empty() {
        return Ok(());
    }
    let mut is_unknown = vec![false; uses.len()];
    let listed = program.declared.iter().filter_map(Token::name).chain(program.symbols.iter().copied());
    listed.for_each(|id| is_unknown[id.index()] = true);
    let has_list = is_unknown.contains(&true);
    let labels = |definition: &Definition| {
        let named_so = is_label(source.spelling(definition.name)) || !definition.arguments.is_empty();
        named_so && !definition.is_number && definition.names().all(|id| id != definition.name)
    };
    let lone = listed_alone(program);
    let mut stands_bare = vec![false; uses.len()];
    for (place, token) in source.tokens.iter().enumerate() {
        if let Some(id) = token.name() {
            stands_bare[id.index()] |=
                !matches!(source.tokens.get(place + 1), Some(Token { kind: Kind::Open(_), .. }));
        }
    }
    let only_labels = program.equations.is_empty()
        && program.definitions.iter().all(|definition| match definition.binding {
            Binding::Doubtful(_) => labels(definition) && uses[definition.name.index()] == 0,
            _ => true,
        });
    let mut kept = Vec::new();
    for definition in std::mem::take(&mut program.definitions) {
        let Binding::Doubtful(equation) = definition.binding else {
            kept.push(definition);
            continue;
        };
        let (name, spelling) = (definition.name, source.spelling(definition.name));
        let used = uses[name.index()] > 0;
        let defines = if is_unknown[name.index()] || definition.names().any(|id| id == name) {
            false
        } else if !definition.arguments.is_empty() {
            is_function_head(source, &definition, stands_bare[name.index()])?
        } else if has_list {
            used || labels(&definition)
        } else {
            only_labels
                || lone.contains(&name) && (lone.len() > 1 || labels(&definition))
                || labels(&definition) && spelling.to_ascii_lowercase().starts_with("eq")
        };
        if !defines {
            program.equations.push(equation);
            continue;
        }
        if !used && definition.arguments.is_empty() {
            program.notes.add("A name before = was read as a label: f = … stands for … = 0.");
        }
        kept.push(definition);
    }
    program.definitions = kept;
    Ok(())
}

/// The names in `[f, g]`, if the system is no more than a list of defined names.
fn listed_alone(program: &Program) -> Vec<NameId> {
    let lists = program.definitions.iter().filter(|definition| definition.body.len() > 1);
    let items = program.equations.iter().chain(lists.flat_map(|definition| &definition.body));
    let defined = |name: &NameId| program.definitions.iter().any(|definition| definition.name == *name);
    items.map(|item| item.lone_name().filter(defined)).collect::<Option<_>>().unwrap_or_default()
}

/// Whether `f(x) = …` defines f. It does unless f also stands without brackets, like an unknown.
fn is_function_head(source: &Source, definition: &Definition, stands_bare: bool) -> Outcome<bool> {
    let spelling = source.spelling(definition.name);
    if !definition.is_number && (is_label(spelling) || !stands_bare) {
        return Ok(true);
    }
    let message = format!("{} before this bracket could be a function or a factor", quoted(spelling));
    Err(fault(
        definition.span.clone(),
        message,
        "write * for a product, or give the function's formula in its arguments",
    ))
}

/// Replaces each name that stands alone by the equations that it names.
fn substitute<'t>(
    items: &[Equation<'t>],
    definitions: &[Definition<'t>],
    out: &mut Vec<Equation<'t>>,
) -> Outcome<()> {
    // Each item may refer only to the definitions before its own, so this ends.
    let mut pending: Vec<_> = items.iter().rev().map(|item| (*item, definitions.len())).collect();
    let (mut steps, mut length) = (0, 0);
    while let Some((item, visible)) = pending.pop() {
        check_statements(steps, item.span())?;
        steps += 1;
        length += item.span().len();
        if length > 3 * MAX_TEXT_BYTES {
            return Err(Excess::Work.at(item.span()));
        }
        match definitions[..visible].iter().position(|definition| Some(definition.name) == item.lone_name()) {
            Some(place) if !is_value(&definitions[place]) => {
                pending.extend(definitions[place].body.iter().rev().map(|item| (*item, place)));
            }
            _ => out.push(item),
        }
    }
    Ok(())
}

fn keep_needed(source: &Source, program: &mut Program) {
    if program.definitions.is_empty() {
        return;
    }
    let mut needed = vec![false; source.names.len()];
    program.equations.iter().flat_map(Equation::names).for_each(|id| needed[id.index()] = true);
    program.definitions.reverse();
    program.definitions.retain(|definition| {
        let keep =
            needed[definition.name.index()] || is_value(definition) && definition.expression().is_some();
        if keep {
            definition.names().for_each(|id| needed[id.index()] = true);
        }
        keep
    });
    program.definitions.reverse();
}
