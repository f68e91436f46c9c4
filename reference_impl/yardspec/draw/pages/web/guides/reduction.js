export class ReductionGuide {}
