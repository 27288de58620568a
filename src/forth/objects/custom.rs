//! The user's own kinds of element, whose operations are words in a word list of their own.

use std::any::Any;
use std::cmp::Ordering;
use std::hash::BuildHasher;
use std::rc::Rc;

use num_bigint::BigUint;
use rustc_hash::FxBuildHasher;

use super::show::{machine_of, value_text};
use crate::algebra::element::any::check_depth;
use crate::algebra::{Custom, Cx, Element, Error, Random, Result};
use crate::forth::cell::WordId;
use crate::forth::fault::{Fault, Outcome};
use crate::forth::machine::Machine;
use crate::forth::state::dictionary::{CustomMethods, WordKind};
use crate::forth::value::Value;
use crate::foundation::text::counted;

/// The words that a kind may define. It must define the first two.
const METHOD_NAMES: [&str; 10] = [
    "Product",
    "Inverse",
    "Normal-Form",
    "Print",
    "Check",
    "Size",
    "Member?",
    "Elements",
    "Sylow",
    "Random",
];

#[derive(Clone, Copy)]
enum Method {
    Product,
    Inverse,
    NormalForm,
    Print,
    Check,
    Size,
    Member,
    Elements,
    Sylow,
    Random,
}

#[derive(Debug)]
pub struct CustomElement {
    pub methods: Rc<CustomMethods>,
    /// In normal form.
    pub value: Value,
}

impl Machine {
    /// `Kind:`. The new word is also the word list that its methods go into.
    pub fn begin_kind(&mut self) -> Outcome {
        let name = self.parse_name()?;
        let id = self.add_word(name, WordKind::Custom(None))?;
        self.dictionary.order.current = id;
        self.dictionary.order.lists.push(id);
        Ok(())
    }

    /// `Kind;`.
    pub fn end_kind(&mut self) -> Outcome {
        let id = self.dictionary.order.current;
        if !matches!(self.dictionary[id].kind, WordKind::Custom(None)) {
            return Err(Fault::Unmatched { wanted: "Kind:", open: None });
        }
        let name = self.dictionary[id].name.to_string();
        let words = METHOD_NAMES
            .map(|method| self.dictionary.find_in(id, method).map(|w| self.dictionary.meaning(w)));
        if let Some(missing) = words[..2].iter().position(Option::is_none) {
            return Err(Fault::invalid(format!(
                "the kind {name} needs a word {}",
                METHOD_NAMES[missing]
            )));
        }
        self.dictionary.edit(id).kind =
            WordKind::Custom(Some(Rc::new(CustomMethods { kind: id, name, words: words.into() })));
        self.dictionary.order.current = self.dictionary[id].wordlist;
        self.dictionary.order.lists.retain(|&list| list != id);
        Ok(())
    }

    /// Refuses to leave a kind open, whose methods would go on hiding other words.
    pub fn check_kind_ended(&self) -> Outcome {
        match &self.dictionary[self.dictionary.order.current] {
            kind if matches!(kind.kind, WordKind::Custom(None)) => {
                Err(Fault::invalid(format!("the kind {} needs Kind; in the same cell", kind.name)))
            }
            _ => Ok(()),
        }
    }

    pub fn methods_of(&self, id: WordId) -> Outcome<Rc<CustomMethods>> {
        match &self.dictionary[id].kind {
            WordKind::Custom(Some(methods)) => Ok(methods.clone()),
            _ => Err(Fault::expected("a kind that Kind; has ended", self.dictionary[id].label())),
        }
    }

    /// What a kind's own word does: brings a value to normal form, and makes an element of it.
    pub fn make_element(&mut self, methods: &Rc<CustomMethods>, value: Value) -> Outcome<Element> {
        let normal = self.call_method(methods, Method::NormalForm, [value.clone()])?;
        self.wrap(methods, normal.map_or(value, |[normal]| normal))
    }

    pub fn wrap(&self, methods: &Rc<CustomMethods>, value: Value) -> Outcome<Element> {
        self.check_payload(&value)?;
        Ok(Element::custom(CustomElement { methods: methods.clone(), value }))
    }

    /// Refuses what cannot be the value within an element.
    pub fn check_payload(&self, value: &Value) -> Outcome {
        if value.extent().has_groups {
            return Err(self.mismatch("a value made of numbers, lists and elements", value));
        }
        Ok(check_depth(u32::from(value.extent().depth) + 1).map(drop)?)
    }

    /// Runs an action that must turn its arguments into so many results.
    pub fn call<const RESULTS: usize>(
        &mut self,
        action: &Value,
        arguments: impl IntoIterator<Item = Value>,
    ) -> Outcome<[Value; RESULTS]> {
        let (depth, mut given) = (self.stack.depth, 0);
        for argument in arguments {
            self.push_value(argument)?;
            given += 1;
        }
        self.execute(action.clone())?;
        if self.stack.depth != depth + RESULTS {
            let (name, left) = (self.show_briefly(action), self.stack.depth as i64 - depth as i64);
            let [given, results] = [given, RESULTS].map(|count| counted(count, "value"));
            let name = name.trim_start_matches('\'');
            return Err(Fault::invalid(format!(
                "{name} must take {given} and leave {results}, but left {left}"
            )));
        }
        self.pop_values()
    }

    fn call_method<const RESULTS: usize>(
        &mut self,
        methods: &CustomMethods,
        method: Method,
        arguments: impl IntoIterator<Item = Value>,
    ) -> Outcome<Option<[Value; RESULTS]>> {
        methods.words[method as usize]
            .map(|word| self.call(&word.token().into(), arguments))
            .transpose()
    }
}

fn unwrapped(elements: &[Element]) -> Outcome<Value> {
    Value::list(
        elements.iter().filter_map(Element::as_custom).map(|x: &CustomElement| x.value.clone()),
    )
}

impl CustomElement {
    /// Runs a method, if the kind has it, and converts its results.
    fn ask<T, const RESULTS: usize>(
        &self,
        method: Method,
        arguments: impl FnOnce() -> Outcome<Vec<Value>>,
        convert: impl FnOnce(&mut Machine, [Value; RESULTS]) -> Outcome<T>,
        cx: Cx,
    ) -> Result<Option<T>> {
        if self.methods.words[method as usize].is_none() {
            return Ok(None);
        }
        machine_of(cx).ok_or(Error::Stopped)?.callback(|m| {
            m.call_method(&self.methods, method, arguments()?)?
                .map(|results| convert(m, results))
                .transpose()
        })
    }

    fn ask_element(
        &self,
        method: Method,
        arguments: impl FnOnce() -> Outcome<Vec<Value>>,
        cx: Cx,
    ) -> Result<Option<Element>> {
        self.ask(method, arguments, |m, [value]| m.make_element(&self.methods, value), cx)
    }

    fn ask_elements(
        &self,
        method: Method,
        arguments: impl FnOnce() -> Outcome<Vec<Value>>,
        cx: Cx,
    ) -> Result<Option<Vec<Element>>> {
        let convert = |m: &mut Machine, [list]: [Value; 1]| {
            m.list_of(list)?
                .items()
                .iter()
                .map(|value| m.make_element(&self.methods, value.clone()))
                .collect()
        };
        self.ask(method, arguments, convert, cx)
    }
}

impl Custom for CustomElement {
    fn kind_name(&self) -> String {
        self.methods.name.clone()
    }

    fn kind(&self) -> u64 {
        self.methods.kind.0.into()
    }

    fn compare(&self, other: &dyn Any) -> Ordering {
        let by_value = |other: &Self| (self.kind(), &self.value).cmp(&(other.kind(), &other.value));
        other.downcast_ref().map_or(Ordering::Less, by_value)
    }

    fn digest(&self) -> u64 {
        FxBuildHasher.hash_one(&self.value)
    }

    fn depth(&self) -> u32 {
        u32::from(self.value.extent().depth) + 1
    }

    fn heeds_direction(&self) -> bool {
        self.value.extent().heeds_direction
    }

    fn text(&self, cx: Cx) -> Result<String> {
        let Some(m) =
            machine_of(cx).filter(|_| self.methods.words[Method::Print as usize].is_some())
        else {
            return value_text(&self.value, cx);
        };
        let print = |m: &mut Machine| {
            m.call_method::<0>(&self.methods, Method::Print, [self.value.clone()]).map(drop)
        };
        Ok(String::from_utf8_lossy(&m.callback(|m| m.capture(print))?).trim_end().into())
    }

    fn times(&self, other: &dyn Any, cx: Cx) -> Result<Element> {
        let other: &Self = other.downcast_ref().ok_or_else(Error::not_a_group)?;
        let both = || Ok(vec![self.value.clone(), other.value.clone()]);
        self.ask_element(Method::Product, both, cx)?.ok_or_else(Error::not_a_group)
    }

    fn inverse(&self, cx: Cx) -> Result<Element> {
        self.ask_element(Method::Inverse, || Ok(vec![self.value.clone()]), cx)?
            .ok_or_else(Error::not_a_group)
    }

    fn check(&self, generators: &[Element], cx: Cx) -> Result<()> {
        self.ask(Method::Check, || Ok(vec![unwrapped(generators)?]), |_, []| Ok(()), cx).map(drop)
    }

    fn order(&self, generators: &[Element], cx: Cx) -> Result<Option<BigUint>> {
        let positive = |m: &mut Machine, [size]: [Value; 1]| {
            let order =
                size.to_integer().and_then(|size| size.to_biguint()).filter(|size| size.bits() > 0);
            order.ok_or_else(|| m.mismatch("a positive number from its kind's Size", &size))
        };
        self.ask(Method::Size, || Ok(vec![unwrapped(generators)?]), positive, cx)
    }

    fn is_member(&self, generators: &[Element], cx: Cx) -> Result<Option<bool>> {
        let arguments = || Ok(vec![self.value.clone(), unwrapped(generators)?]);
        self.ask(Method::Member, arguments, |_, [flag]| Ok(flag != Value::Cell(0)), cx)
    }

    fn elements(&self, generators: &[Element], cx: Cx) -> Result<Option<Vec<Element>>> {
        self.ask_elements(Method::Elements, || Ok(vec![unwrapped(generators)?]), cx)
    }

    fn sylow(&self, generators: &[Element], prime: u64, cx: Cx) -> Result<Option<Vec<Element>>> {
        self.ask_elements(
            Method::Sylow,
            || Ok(vec![unwrapped(generators)?, Value::integer(prime)?]),
            cx,
        )
    }

    fn random(&self, generators: &[Element], _: &mut Random, cx: Cx) -> Result<Option<Element>> {
        self.ask_element(Method::Random, || Ok(vec![unwrapped(generators)?]), cx)
    }
}
