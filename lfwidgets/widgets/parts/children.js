// When a child of a box comes or goes, ipywidgets draws all the children after it anew. That is slow, takes the focus
// from a control that is in use, and shuts an open fold. In our boxes every child that stays keeps its view.
function keepChildren(someBox) {
  const lists = Object.getPrototypeOf(someBox.children_views);
  const usual = lists.update;
  if (usual.keeps) return;
  lists.update = function (models, ...others) {
    const box = this._handler_context;
    if (box?.children_views !== this || !box.el.closest(".lf-root") || !this._models?.length) return usual.call(this, models, ...others);
    const old = this._models.map((model, i) => ({ model, view: this.views[i] }));
    const views = (this.views = models.map((model) => {
      const at = old.findIndex((one) => one.model === model);
      return at < 0 ? box.add_child_model(model) : old.splice(at, 1)[0].view;
    }));
    this._models = [...models];
    const removals = old.map(({ view }) => view.then((one) => one.remove()));
    return Promise.all([Promise.all(views), ...removals]).then(([shown]) => {
      const panel = box.luminoWidget;
      if (panel.isDisposed || this.views !== views) return []; // A later change sees to the order.
      const present = shown.filter((view) => panel.widgets.includes(view.luminoWidget));
      present.forEach(({ luminoWidget }, i) => panel.widgets[i] === luminoWidget || panel.insertWidget(i, luminoWidget));
      return shown;
    });
  };
  lists.update.keeps = true;
}

