import type { RegistryWidgetsType } from "@rjsf/utils";
import { Autocomplete } from "./Autocomplete.js";
import { DateRange } from "./DateRange.js";
import { SelectOrOther } from "./SelectOrOther.js";
import { UploadOrLink } from "./UploadOrLink.js";

/** For `custom_widget`. A managed form has them; give them to a plain RJSF form as `widgets`. */
export const widgets: RegistryWidgetsType = {
  Autocomplete,
  DateRange,
  SelectOrOther,
  UploadOrLink,
};
