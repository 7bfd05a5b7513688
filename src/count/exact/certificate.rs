use super::Answer;
impl Answer {
    pub fn certificate(&self, _system: &crate::System) -> Vec<u8> {
        todo!()
    }
}
