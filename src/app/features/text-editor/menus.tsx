import { BookOpen } from "lucide-react";
import { Fragment, type ReactNode } from "react";
import { benchmarks } from "../../../language/benchmarks";
import { helpTopics } from "../../../language/help";
import { templates } from "../../../language/templates";
import { pictureAddress } from "../../../scene/exhibits";
import { IconButton, Menu, MenuItem } from "../../kit/controls/buttons";
import { startFrom } from "./start-from";

export function StartFrom(): ReactNode {
  return (
    <Menu
      label="Texts to start from"
      trigger={
        <button type="button" className="icon-button">
          Start from…
        </button>
      }
    >
      <div className="text-templates">
        {[...templates, ...benchmarks].map((template) => (
          <MenuItem key={template.id} aria-label={template.title} onClick={() => startFrom(template)}>
            <img src={pictureAddress(template.title)} alt="" />
            <b>{template.title}</b>
            <small>{template.summary}</small>
          </MenuItem>
        ))}
      </div>
    </Menu>
  );
}

export function Reference(): ReactNode {
  return (
    <Menu label="Reference of the language" trigger={<IconButton icon={BookOpen} label="Reference" isCaptioned />}>
      <section aria-label="The words of the language" className="text-reference" tabIndex={0}>
        <p className="muted">
          Factors side by side multiply. An indented line continues the one above, and # starts a comment. Point at a
          word in the text for its line, or press Ctrl+Space for the words that fit.
        </p>
        {helpTopics.map(({ title, lines }) => (
          <section key={title}>
            <h3>{title}</h3>
            <dl>
              {lines.map(({ usage, meaning }) => (
                <Fragment key={usage}>
                  <dt>
                    <code>{usage}</code>
                  </dt>
                  <dd>{meaning}</dd>
                </Fragment>
              ))}
            </dl>
          </section>
        ))}
      </section>
    </Menu>
  );
}
