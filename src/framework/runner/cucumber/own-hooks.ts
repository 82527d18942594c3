import * as cucumber from '@cucumber/cucumber';

/** Whether the suite has a BeforeAll hook beside Tandem's. If Cucumber does not tell, it may have. */
export function hasOwnBeforeAll(): boolean {
  const hooks: unknown = Reflect.get(cucumber.supportCodeLibraryBuilder, 'beforeTestRunHookDefinitionConfigs');
  return !Array.isArray(hooks) || hooks.length > 1;
}
